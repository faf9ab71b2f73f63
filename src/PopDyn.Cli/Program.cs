using PopDyn.Cli;
using PopDyn.Cli.Classroom.Marking;
using PopDyn.Cli.Running;

// A worker skips the command-line parser, since every notebook would wait for it.
return args is [Worker.Argument or Worker.OfflineArgument]
    ? await Worker.ServeAsync(mayFetch: args is [Worker.Argument], Request.Serve)
    : await Commands.RunAsync(args, Console.Out, Console.Error);
