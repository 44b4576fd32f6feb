"""Measures one Python function; see docs/harness-protocol.md."""
