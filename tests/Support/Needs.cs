namespace PopDyn.TestSupport;

/// <summary>What a test needs besides the .NET SDK.</summary>
[Flags]
public enum Needs
{
    None = 0,

    /// <summary>Runs only when POPDYN_TESTS is "all".</summary>
    Slow = 1,
    Chromium = 2,
    Jupyter = 4,
    Bubblewrap = 8,
    Linux = 16,
    JupyterHub = 32,

    /// <summary>The npm packages in tests/jupyterlab.</summary>
    LabRenderer = 64,

    /// <summary>JupyterLab and code-server, which .ci/install-editors fetches.</summary>
    Editors = 128,
}

/// <summary>A fact that skips, with the reason, on a machine that lacks what it needs.</summary>
public sealed class FactWithAttribute : FactAttribute
{
    public FactWithAttribute(Needs needs) => Skip = Machine.ReasonToSkip(Needs = needs);

    public Needs Needs { get; }
}

/// <summary>A theory that skips, with the reason, on a machine that lacks what it needs.</summary>
public sealed class TheoryWithAttribute : TheoryAttribute
{
    public TheoryWithAttribute(Needs needs) => Skip = Machine.ReasonToSkip(Needs = needs);

    public Needs Needs { get; }
}
