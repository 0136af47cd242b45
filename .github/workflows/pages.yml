# Tests the site, then publishes it on GitHub Pages.
# In the repository's settings, set Pages' source to GitHub Actions.
# Network files in a folder named networks/ join the examples.
name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    # .ci/run installs Debian's Chromium and Firefox ESR, which Ubuntu's packages do not include.
    container:
      image: python:3.12-bookworm
      options: --shm-size 2g
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0 # A test installs from a clone of this checkout.
      - uses: actions/cache@v6
        with:
          path: .cache
          key: test-${{ hashFiles('app/site/shipped.txt', 'app/site/downloads.py', 'requirements/**') }}
      # The job runs as root. Git and Firefox refuse a checkout and a home folder that belong to another user.
      - run: |
          chown -R root: .
          HOME=/root bash .ci/run

  build:
    needs: test
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.12"
      - uses: actions/cache@v6
        with:
          path: .cache
          key: downloads-${{ hashFiles('app/site/shipped.txt', 'app/site/downloads.py') }}
      - run: python3 build.py $(for folder in networks lessons; do [ -d $folder ] && echo --$folder $folder; done)
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
