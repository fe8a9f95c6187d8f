"""What a guard and a pointsman share: flags, a lamp, a whistle, detonators, and vehicles to work on."""
