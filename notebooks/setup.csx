// The first cell of every chapter imports this file. It loads the course's library from the lib folder beside it.
// Every cell can then use the library's names, and shows models, results and figures. It needs no network.
{
    var cell = Microsoft.DotNet.Interactive.KernelInvocationContext.Current;
    var lib = System.IO.Path.GetFullPath("lib");
    if (!System.IO.File.Exists(lib + "/PopDyn.Notebook.dll") || !System.IO.File.Exists(lib + "/PopDyn.dll"))
    {
        cell.Fail(
            cell.Command,
            null,
            "The course's library is not in "
                + lib
                + ".\n"
                + "In a clone of the course, run `dotnet build` in its top folder, then run this cell again.\n"
                + "If you moved or unpacked this notebook, bring the lib folder along with it."
        );
    }
    else
    {
        try
        {
            if (AppContext.GetData("PopDyn.Library") == null)
            {
                AppContext.SetData("PopDyn.Library", lib);
                System.Runtime.Loader.AssemblyLoadContext.Default.Resolving += Resolve;
            }

            Type.GetType("PopDyn.Notebook.Hosting.Startup, PopDyn.Notebook", true)
                .GetMethod("Run")
                .Invoke(null, new object[] { lib });
        }
        catch (Exception problem)
        {
            cell.Fail(
                cell.Command,
                null,
                "The library in "
                    + lib
                    + " could not be loaded: "
                    + problem.GetBaseException().Message
                    + "\n"
                    + "Run `dotnet build` in the course's top folder, or copy the lib folder afresh. "
                    + "Then restart the kernel."
            );
        }
    }

    // Plotly.NET asks for a newer FSharp.Core than the kernel's, and a process can hold only one.
    // The rest are copied into memory, which locks no file, so the library can be rebuilt while this kernel is open.
    System.Reflection.Assembly Resolve(
        System.Runtime.Loader.AssemblyLoadContext context,
        System.Reflection.AssemblyName name
    ) =>
        name.Name == "FSharp.Core" && name.Version != null
            ? context.LoadFromAssemblyName(new System.Reflection.AssemblyName(name.Name))
        : System.IO.File.Exists(lib + "/" + name.Name + ".dll")
            ? context.LoadFromStream(
                new System.IO.MemoryStream(System.IO.File.ReadAllBytes(lib + "/" + name.Name + ".dll"))
            )
        : null;
}
