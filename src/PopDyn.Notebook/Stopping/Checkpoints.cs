using System.Runtime.CompilerServices;
using PopDyn.Stopping;

namespace PopDyn.Notebook.Stopping;

/// <summary>The two calls that <see cref="CheckpointWriter"/> puts into a cell. Both return true, or throw.</summary>
internal static class Checkpoints
{
    /// <summary>No student would type this name, and lists of names leave it out.</summary>
    public const string ClassName = "__Checkpoint";

    public const string AtLoop = ClassName + ".Loop()";
    public const string AtCall = ClassName + ".Call()";

    /// <summary>
    /// Lets cells make the calls. They go through delegates, so that a cell needs no reference to us.
    /// </summary>
    public static string Declare()
    {
        AppContext.SetData("PopDyn.Checkpoint.Loop", new Func<bool>(Loop));
        AppContext.SetData("PopDyn.Checkpoint.Call", new Func<bool>(Call));
        return $$"""
            static class {{ClassName}}
            {
                public static readonly Func<bool> Loop = (Func<bool>)AppContext.GetData("PopDyn.Checkpoint.Loop");
                public static readonly Func<bool> Call = (Func<bool>)AppContext.GetData("PopDyn.Checkpoint.Call");
            }
            """;
    }

    private static bool Loop()
    {
        Interruption.ThrowIfRequested();
        return true;
    }

    private static bool Call()
    {
        Interruption.ThrowIfRequested();

        // A real overflow of the stack cannot be caught, and would end the kernel.
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new InsufficientExecutionStackException(
                "The calls went too deep. Look for a method that calls itself without end, and give it "
                    + "a case in which it stops."
            );
        }

        return true;
    }
}
