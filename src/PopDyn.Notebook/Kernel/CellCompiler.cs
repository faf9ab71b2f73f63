using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Scripting;
using Microsoft.DotNet.Interactive.CSharp;

namespace PopDyn.Notebook.Hosting;

/// <summary>Compiles code as if it were the next cell, without running it.</summary>
internal static class CellCompiler
{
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
}
