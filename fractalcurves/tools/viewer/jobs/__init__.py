"""What a worker can be asked to do. Each job takes the state and the page's request, and gives an answer."""
