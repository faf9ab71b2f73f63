using PopDyn.Cli.Notebooks;

namespace PopDyn.Cli.Tests.Classroom.Grades;

public sealed class StudentFlagsTests : IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Theory]
    [InlineData(false, "They ran out of beach.")]
    [InlineData(true, "// They ran out of beach to breed on.")]
    public async Task An_essay_in_the_wrong_cell_is_listed(bool isCode, string text)
    {
        var blank = NotebookFile.Read(desk["seals/blank.ipynb"]).Cells;
        var told = await desk.GradeAsync(
            desk.Batch(("ash.ipynb", Handing.Bytes([isCode ? Cell.Code(text) : Cell.Markdown(text), .. blank])))
        );
        Assert.Contains("ash: essay: No answer stands in its place, but cell 1 of ash.ipynb has new text.", told.Error);
    }

    [Fact]
    public async Task An_essay_in_a_file_of_its_own_is_listed() =>
        Assert.Contains(
            "but ash/essay.docx came too",
            (await desk.GradeAsync(desk.Batch(("ash/seals.ipynb", Desk.Blank), ("ash/essay.docx", [1])))).Error
        );
}
