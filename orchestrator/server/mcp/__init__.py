"""The MCP server, through which an assistant asks one project."""
