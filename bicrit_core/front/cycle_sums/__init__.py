"""The search that lists every flow within a budget as a sum of residual cycles."""
