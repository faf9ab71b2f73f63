using System.IO.Pipes;
using System.Text;
using PopDyn.Cli.Running;

namespace PopDyn.Cli.Tests.Running;

public sealed class BoundedLineReaderTests : IDisposable
{
    private static readonly TimeSpan Never = TimeSpan.FromMinutes(1);

    private readonly AnonymousPipeServerStream writing = new(PipeDirection.Out);
    private readonly AnonymousPipeClientStream reading;

    public BoundedLineReaderTests() => reading = new(PipeDirection.In, writing.ClientSafePipeHandle);

    public void Dispose()
    {
        writing.Dispose();
        reading.Dispose();
    }

    [Theory]
    [InlineData(1024)]
    [InlineData(4096)]
    [InlineData(65536)]
    public async Task A_line_that_just_fills_a_buffer_comes_without_waiting_for_more(int length)
    {
        var text = new string('x', length - 1);
        var written = writing.WriteAsync(Encoding.UTF8.GetBytes(text + "\n"));
        Assert.Equal(text, await new BoundedLineReader(reading).ReadAsync(length).WaitAsync(Never));
        await written;
    }

    [Fact]
    public async Task A_character_may_arrive_in_two_parts()
    {
        var bytes = Encoding.UTF8.GetBytes("λ\n");
        await writing.WriteAsync(bytes.AsMemory(0, 1));
        var line = new BoundedLineReader(reading).ReadAsync(10);
        await writing.WriteAsync(bytes.AsMemory(1));
        Assert.Equal("λ", await line.WaitAsync(Never));
    }
}
