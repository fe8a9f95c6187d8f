"""The audit trail, and register entries that are struck through but never changed."""
