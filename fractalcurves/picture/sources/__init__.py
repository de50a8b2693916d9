"""Where figures come from. Only this package knows the kinds of definition."""
