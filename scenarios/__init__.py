"""What happens on the railway: station and scenario files, simulated colleagues and the runner."""
