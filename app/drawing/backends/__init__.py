"""A scene as Bokeh glyphs, SVG or TikZ."""
