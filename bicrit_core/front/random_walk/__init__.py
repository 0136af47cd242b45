"""The heuristic that finds supported points on an edge with very many optimal flows."""
