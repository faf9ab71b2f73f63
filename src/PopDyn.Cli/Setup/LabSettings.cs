using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Setup;

/// <summary>
/// Defaults for one run of JupyterLab, so that the reference and the glossary open typeset. They lie in a temporary
/// folder, so the user's own settings are not touched, and still win.
/// </summary>
internal sealed class LabSettings : IDisposable
{
    private const string Overrides = "labconfig/default_setting_overrides.json";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("popdyn-");

    public LabSettings()
    {
        using var reader = new StreamReader(typeof(LabSettings).Assembly.GetManifestResourceStream(Overrides)!);
        AtomicFile.Write(Path.Combine(Folder, Overrides), reader.ReadToEnd());
    }

    /// <summary>To be put on JUPYTER_CONFIG_PATH.</summary>
    public string Folder => folder.FullName;

    public void Dispose() => folder.Delete(recursive: true);
}
