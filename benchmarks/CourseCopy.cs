using PopDyn.Cli.Course;
using PopDyn.Cli.Jupyter;
using PopDyn.Cli.Platform;

namespace PopDyn.Benchmarks;

/// <summary>
/// The course, the popdyn command and a kernelspec in a scratch folder, where a benchmark may change them.
/// </summary>
internal sealed class CourseCopy
{
    private readonly Bench bench;

    public CourseCopy(Bench bench, string name)
    {
        (this.bench, Course) = (bench, new(bench.Scratch(name, "notebooks")));
        var source = CourseFolder.Shipped ?? throw new BenchException("Run the benchmark in a clone of the course.");
        Copy(source.Notebooks, Course.Notebooks);
        Copy(Path.Combine(source.Root, "data"), this["data"]);
        Copy(AppContext.BaseDirectory, this["tool"]);
        Directory.Delete(this["notebooks/lib"], recursive: true);
        CourseLibrary.AddTo(Course.Notebooks);
        KernelSpec.Write(this["jupyter"], KernelTool.UsualPath);
    }

    public CourseFolder Course { get; }

    public string this[string name] => Path.Combine(Course.Root, name);

    public (ProgramResult Result, double Seconds) Popdyn(params string[] arguments) =>
        Bench.Once(() => Bench.Run(Course.Root, [DotnetHost.Executable, this["tool/PopDyn.Cli.dll"], .. arguments]));

    /// <summary>Runs a notebook through nbclient and the real kernel, on one core if one is named.</summary>
    public KernelRun RunInJupyter(string notebook, int? core = null) =>
        File.Exists(KernelTool.UsualPath)
            ? bench.Peer<KernelRun>("run_notebook.py", notebook, this["jupyter"], $"{core}")
            : throw new BenchException("The kernel is not installed. Run `dotnet tool restore` first.");

    private static void Copy(string from, string to)
    {
        foreach (var file in Directory.EnumerateFiles(from, "*", SearchOption.AllDirectories))
        {
            var target = Path.Combine(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Copy(file, target);
        }
    }

    /// <summary>
    /// The time from starting the kernel to the end of the last cell, the kernel's peak resident memory, and the
    /// figures that it drew.
    /// </summary>
    internal sealed record KernelRun(double Seconds, double PeakBytes, int Figures);
}
