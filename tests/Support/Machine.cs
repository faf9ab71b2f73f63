namespace PopDyn.TestSupport;

/// <summary>Finds the checkout and the programs that tests use.</summary>
internal static class Machine
{
    public static string Checkout { get; } = FindCheckout();

    public static string? Chromium { get; } =
        Environment.GetEnvironmentVariable("POPDYN_CHROMIUM")
        ?? OnPath("chromium")
        ?? OnPath("chromium-browser")
        ?? OnPath("google-chrome");

    /// <summary>The Python that has nbclient and Notebook: Debian's, unless POPDYN_PYTHON names another.</summary>
    public static string? JupyterPython { get; } =
        Environment.GetEnvironmentVariable("POPDYN_PYTHON")
        ?? (Directory.Exists("/usr/lib/python3/dist-packages/nbclient") ? "/usr/bin/python3" : null);

    public static string? ReasonToSkip(Needs needs)
    {
        if (needs.HasFlag(Needs.Slow) && Environment.GetEnvironmentVariable("POPDYN_TESTS") != "all")
        {
            return "Slow: set POPDYN_TESTS=all to run it.";
        }

        // In CI a missing program must fail the test, not hide it.
        if (Environment.GetEnvironmentVariable("CI") == "true")
        {
            return null;
        }

        return Enum.GetValues<Needs>()
            .Where(need => needs.HasFlag(need))
            .Select(Lack)
            .FirstOrDefault(lack => lack is not null);
    }

    /// <summary>A program of the conda environment that holds JupyterLab and code-server.</summary>
    public static string Editor(string program)
    {
        var prefix = Environment.GetEnvironmentVariable("POPDYN_EDITORS")
            ?? Path.Combine(Checkout, "artifacts", "editors");
        return Path.Combine(prefix, "bin", program);
    }

    public static string? OnPath(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);

    private static string? Lack(Needs need) =>
        need switch
        {
            Needs.Chromium when Chromium is null => "Chromium was not found: install it, or set POPDYN_CHROMIUM.",
            Needs.Jupyter when JupyterPython is null =>
                "Jupyter was not found: install python3-nbclient, or set POPDYN_PYTHON.",
            Needs.Bubblewrap when OnPath("bwrap") is null => "bubblewrap was not found: install it.",
            Needs.Linux when !OperatingSystem.IsLinux() => "This test runs only on Linux.",
            Needs.JupyterHub when OnPath("jupyterhub") is null => "jupyterhub was not found: install it.",
            Needs.LabRenderer when !Directory.Exists(Path.Combine(Checkout, "tests", "jupyterlab", "node_modules")) =>
                "Run `npm ci` in tests/jupyterlab.",
            Needs.Editors when !File.Exists(Editor("jupyter-lab")) =>
                "Run `bash .ci/install-editors`, or set POPDYN_EDITORS.",
            _ => null,
        };

    private static string FindCheckout()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "PopDyn.Notebooks.sln")))
            {
                return folder.FullName;
            }
        }

        throw new InvalidOperationException("The tests must run inside the checkout.");
    }
}
