namespace PopDyn.Cli.Platform;

/// <summary>The command could not do its work. Its message is all that the user sees.</summary>
internal sealed class CommandException(string message) : Exception(message);
