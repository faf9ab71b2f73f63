namespace PopDyn.Cli.Platform;

/// <summary>The command was given wrongly. Its message is all that the user sees.</summary>
internal sealed class UsageException(string message) : Exception(message);
