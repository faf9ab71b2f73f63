namespace PopDyn.Cli.Setup;

internal enum Health
{
    Sound,
    Broken,
    Note,
    NotRun,
}

/// <summary>The state of one link in the chain from .NET to a figure on the page.</summary>
internal sealed record Finding(Health Health, string Link, string Text, string? Mend = null);
