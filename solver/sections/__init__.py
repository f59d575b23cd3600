"""Cross-sections: how a template describes them, their constants and their stresses."""
