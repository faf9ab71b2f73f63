using PopDyn.Cli.Course;
using PopDyn.Cli.Jupyter.Registration;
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
        this.bench = bench;
        Course = new(bench.Scratch(name, "notebooks"));
        var source = CourseFolder.Shipped ?? throw new BenchException("Run the benchmark in a clone of the course.");
        Copy(source.Notebooks, Course.Notebooks);
        Copy(Path.Combine(source.Root, "data"), this["data"]);
        Copy(AppContext.BaseDirectory, this["tool"]);
        Directory.Delete(this["notebooks/lib"], recursive: true);
        CourseLibrary.AddTo(Course.Notebooks);
        KernelSpec.WriteOwn(this["own"], this["tool/PopDyn.Cli.dll"]);
        KernelSpec.WriteStock(this["stock"], StockTool.UsualPath);
    }

    public CourseFolder Course { get; }

    public string this[string name] => Path.Combine(Course.Root, name);

    public (ProgramResult Result, double Seconds) Popdyn(params string[] arguments) =>
        Bench.Once(() => Bench.Run(Course.Root, [DotnetHost.Executable, this["tool/PopDyn.Cli.dll"], .. arguments]));

    /// <summary>Runs a notebook through nbclient and the course's kernel, on one core if one is named.</summary>
    public KernelRun RunInOwnKernel(string notebook, int? core = null) =>
        bench.Peer<KernelRun>("run_notebook.py", notebook, this["own"], $"{core}");

    /// <summary>The same, in the stock tool.</summary>
    public KernelRun RunInStockTool(string notebook, int? core = null) =>
        File.Exists(StockTool.UsualPath)
            ? bench.Peer<KernelRun>("run_notebook.py", notebook, this["stock"], $"{core}")
            : throw new BenchException("The stock tool is not installed. Run `dotnet tool restore` first.");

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
