using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Scripting;
using Microsoft.DotNet.Interactive.CSharp;
using PopDyn.Notebook.Cells;

namespace PopDyn.Notebook.Hosting;

/// <summary>The kernel's compiler: what it compiles against, and code compiled as a cell without being run.</summary>
internal static class CellCompiler
{
    public static void UseSharedReferences(this CSharpKernel kernel)
    {
        // The kernel puts its own resolvers in place whenever the working directory is not the one that it noted.
        var folder = Directory.GetCurrentDirectory();
        WorkingDirectoryOf(kernel) = folder;
        OptionsOf(kernel) = OptionsOf(kernel)
            .WithMetadataResolver(new SharedReferences(folder))
            .WithSourceResolver(new SourceFileResolver([], folder));
    }

    public static void Reference(this CSharpKernel kernel, IEnumerable<string> paths)
    {
        if (OptionsOf(kernel).MetadataResolver is SharedReferences)
        {
            OptionsOf(kernel) = OptionsOf(kernel).AddReferences(paths.Select(SharedReferences.To));
        }
        else
        {
            // This also tells the stock tool's own completions.
            kernel.AddAssemblyReferences(paths);
        }
    }

    public static Compilation CompileAfter(this CSharpKernel kernel, ScriptState earlier, string code) =>
        earlier.Script.ContinueWith(code, OptionsOf(kernel)).GetCompilation();

    public static SemanticModel ModelOfNext(this CSharpKernel kernel, string code)
    {
        var compilation = kernel.CompileAfter(kernel.ScriptState, code);

        // The trees of the files that it loads come first.
        return compilation.GetSemanticModel(compilation.SyntaxTrees.Last());
    }

    /// <summary>Only these know of a package that was added since the last cell.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_scriptOptions")]
    private static extern ref ScriptOptions OptionsOf(CSharpKernel kernel);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_workingDirectory")]
    private static extern ref string WorkingDirectoryOf(CSharpKernel kernel);
}
