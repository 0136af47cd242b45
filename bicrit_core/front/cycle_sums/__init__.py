"""The search that lists flows, up to a bound on their weighted cost, as a base flow plus residual cycles."""
