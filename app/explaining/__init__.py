"""`explain`: pages, still pictures and notebook displays."""
