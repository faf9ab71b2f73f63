using System.Diagnostics;
using PopDyn.Cli.Jupyter.Protocol;

namespace PopDyn.Cli.Tests.Jupyter.Serving;

public sealed class ProtocolTests : IDisposable
{
    private readonly ScratchCourse scratch = new();

    public void Dispose() => scratch.Dispose();

    [TheoryWith(Needs.Slow | Needs.Editors | Needs.Linux)]
    [InlineData("JupytersOwnSuite")]
    [InlineData("Cells")]
    [InlineData("OtherLanguages")]
    [InlineData("Ending")]
    public async Task The_kernel_answers_jupyter_client_as_the_specification_says(string suite)
    {
        Kernels.Register(Kernels.Own, scratch.Folder["jupyter"]);
        var script = Path.Combine(Machine.Checkout, "tests", "PopDyn.Cli.Tests", "Jupyter", "Serving", "protocol.py");
        var start = new ProcessStartInfo(Machine.Editor("python"), [script, suite])
        {
            WorkingDirectory = scratch.Course.Notebooks,
            Environment = { ["JUPYTER_PATH"] = scratch.Folder["jupyter"] },
        };

        var finished = await Programs.RunAsync(start);

        Assert.True(finished.ExitCode == 0, finished.Error);
        Assert.Matches(@"\nRan [1-9]\d* tests? ", finished.Error);
    }

    [Theory]
    [InlineData("127.0.0.1", "0.0.0.0", "listens only on this computer")]
    [InlineData("tcp", "ipc", "has only tcp")]
    [InlineData("sha256", "md5", "hmac-sha256")]
    [InlineData("hb_port", "other", "it has no hb_port")]
    [InlineData("{", "[", "not a JSON object")]
    public async Task A_connection_file_that_it_cannot_serve_is_refused_with_the_reason(
        string right,
        string wrong,
        string reason
    )
    {
        var json = Connection.Fresh().ToJson().Replace(right, wrong, StringComparison.Ordinal);

        var finished = await Programs.PopdynAsync("kernel", scratch.Folder.Write("connection.json", json));

        Assert.Equal(1, finished.ExitCode);
        Assert.Contains(reason, finished.Error, StringComparison.Ordinal);
    }
}
