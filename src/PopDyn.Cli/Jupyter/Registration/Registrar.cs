using PopDyn.Cli.Platform;

namespace PopDyn.Cli.Jupyter.Registration;

/// <summary>
/// Makes the kernelspec that Jupyter finds the one that is wanted. One that already is stays untouched.
/// </summary>
internal static class Registrar
{
    public static KernelSpec RegisterOwn(Computer computer, TextWriter progress)
    {
        var found = KernelSpec.Find(computer.JupyterPath);
        if (found is { Fault: null, IsStock: false } && KernelCopy.IsCurrent(found.Program))
        {
            return found;
        }

        var target = TargetFor(found, computer);
        try
        {
            var spec = KernelSpec.WriteOwn(target, KernelCopy.MakeIn(KernelSpec.FolderIn(target)));
            KernelCopy.RemoveUnusedIn(KernelSpec.FolderIn(target));
            if (found is { IsStock: true, Fault: null })
            {
                progress.WriteLine(
                    "The course's own kernel replaces the stock tool. Restart any notebook that is open."
                );
            }

            return spec;
        }
        catch (Exception problem)
            when (problem is UnauthorizedAccessException or IOException && found is { Fault: null })
        {
            // On a hub it is the administrator's.
            progress.WriteLine(
                $"The kernel in {found.Location} is kept, since it could not be upgraded. {problem.Message}"
            );
            return found;
        }
    }

    public static KernelSpec RegisterStock(Computer computer, TextWriter progress)
    {
        var found = KernelSpec.Find(computer.JupyterPath);
        if (found is { Fault: null, IsStock: true })
        {
            return found;
        }

        var program = StockTool.IsPinned(found?.Program) ? found!.Program : StockTool.Fetch(progress.WriteLine);
        return KernelSpec.WriteStock(TargetFor(found, computer), program);
    }

    /// <summary>One that Jupyter meets before the user's own folder must be replaced where it is.</summary>
    private static string TargetFor(KernelSpec? found, Computer computer)
    {
        var earlier = computer.JupyterPath.TakeWhile(folder => folder != computer.JupyterData);
        return found is not null && earlier.Contains(found.DataFolder) ? found.DataFolder : computer.JupyterData;
    }
}
