"""What would happen, and why something did. Every figure comes from judging changed inputs."""
