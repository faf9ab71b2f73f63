using System.Text.Json.Nodes;
using PopDyn.Cli.Classroom;
using PopDyn.Cli.Classroom.People;
using PopDyn.Cli.Notebooks;
using static PopDyn.Cli.Tests.Classroom.Handing;

namespace PopDyn.Cli.Tests.Classroom;

/// <summary>
/// A made-up class, each student named for their case, does the example: a model (2 points), a catch (3) and an essay
/// (2). The totals that are expected follow from those points and from a penalty of 0.7 a day.
/// </summary>
public sealed class TermTests : IDisposable
{
    private const string Model = "new Flow { [N] = r * N * (1 - N / K) - H }";
    private const string OnTime = "2026-10-05-12-00-00";

    private static readonly string[] Ids =
    [
        "explorer",
        "redeclarer",
        "mender",
        "timer",
        "python",
        "prompt",
        "owner",
        "broken",
        "renamer",
        "backwards",
        "resubmitter",
        "pdf",
        "late",
        "extended",
        "bo_lin",
        "lin",
        "00731",
        "excused",
    ];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [FactWith(Needs.Slow)]
    public async Task A_class_goes_through_a_term_to_the_right_totals()
    {
        var roster = "id,name,email\n" + string.Concat(Ids.Select(id => $"{id},{id} Example,{id}@example.edu\n"));
        string[] rule = ["--due", "2026-10-05", "--late-penalty", "10"];
        await SucceedAsync([
            "assign",
            Example,
            "--out",
            folder["lake"],
            "--roster",
            folder.Write("roster.csv", roster),
            .. rule,
        ]);
        var totals = Ids.ToDictionary(id => id, _ => 5.0);
        void Expect(params (string Id, double Total)[] changes)
        {
            foreach (var (id, total) in changes)
            {
                totals[id] = total;
            }

            Assert.Equal(
                totals.Select(each => $"{each.Key} {StoredFormat.Number(each.Value)}"),
                GradesIn(folder["out"]).Select(row => $"{row.Key} {row.Value.Split(',')[0]}")
            );
        }

        var first = FirstBatch();
        var told = await GradeAsync(first);
        Expect(
            ("broken", 2),
            ("renamer", 2),
            ("resubmitter", 2),
            ("late", 0),
            ("extended", 0),
            ("lin", 0),
            ("excused", 0)
        );
        AssertFlags(told.Error);
        Assert.Contains("Typed below the question.", File.ReadAllText(folder["out/marking.html"]));
        Assert.Contains("Written in another editor.", File.ReadAllText(folder["out/marking.html"]));

        var late = Batch(
            "late.zip",
            In("late", "2026-10-07-09-00-00", Work("late")),
            In("extended", "2026-10-08-09-00-00", Work("extended"))
        );
        await GradeAsync(late, "--extension", "extended=2026-10-08");
        Expect(("late", 3.6), ("extended", 5));

        var again = Batch(
            "again.zip",
            In("resubmitter", "2026-10-06-08-00-00", Work("resubmitter")),
            ("Lake_pdf_attempt_2026-10-06-08-00-00_lake.pdf", Bytes("%PDF-1.7"))
        );
        told = await GradeAsync(again);
        Expect(("resubmitter", 4.3));
        Assert.Contains("resubmitter: From 2 to 4.3. Now attempt 2 (", told.Output);
        Assert.Contains("resubmitter: lake-advice: The attempt that counts has no answer, but attempt 1", told.Error);
        Assert.Contains("pdf: The later attempt 2", told.Error);

        folder.Write(
            "lake/roster.csv",
            roster.Replace("\n00731,", "\n731,", StringComparison.Ordinal) + ",Oak Standin,oak@example.edu\n"
        );
        told = await GradeAsync(first);
        Expect();
        Assert.Contains("of which 0 had to be run", told.Output);
        Assert.Contains("No total has changed.", told.Output);
        Assert.Contains("(Oak Standin), has no id", told.Error);

        folder.Write(
            "out/marks.csv",
            "student,question,mark\nprompt,lake-advice,3\npython,lake-advice,2\n"
                + "renamer,lake-catch,3\nlin,lake-advice,1\n"
        );
        told = await GradeAsync("--gradebook", Export());
        Expect(("prompt", 8), ("python", 7), ("renamer", 5), ("lin", 1));
        Assert.Contains("renamer: From 2 to 5. lake-catch went from 0 to 3, by your mark.", told.Output);
        Assert.Equal(
            totals
                .Where(each => each.Key != "excused")
                .Select(each => $"{each.Key} {StoredFormat.Number(5 * each.Value)}")
                .Prepend(" 35"),
            TextTable.Read(folder["out/canvas.csv"]).Rows.Skip(1).Select(row => $"{row.Cells[3]} {row.Cells[5]}")
        );
    }

    [FactWith(Needs.Slow)]
    public async Task Exploring_a_list_costs_nothing_but_a_hidden_choice_has_one_try_and_extra_credit_adds()
    {
        static Cell Graded(string id, bool isSolution, string code)
        {
            var cell = Cell.Code(code) with { Id = id };
            cell.Metadata["nbgrader"] = new JsonObject
            {
                ["schema_version"] = 3,
                ["grade_id"] = id,
                ["solution"] = isSolution,
                ["grade"] = !isSolution,
                ["points"] = 1,
            };
            return cell;
        }

        static Cell[] Asked(string id, string variable, string value, string expected) =>
            [
                Graded($"{id}-answer", true, $"// BEGIN SOLUTION\nvar {variable} = {value};\n// END SOLUTION"),
                Graded($"{id}-test", false, $"Exercise(\"{id}\", answer: \"{variable}\").Expects({expected});"),
            ];
        Cell[] list = Asked("a-list", "counts", "new[] { 1.0, 2, 4 }", "Expect.Numbers([1, 2, 4], within: 0.01)");
        var source = folder.Save(
            "mine.ipynb",
            Bytes([
                .. list,
                .. Asked("a-pick", "pick", "\"b\"", "Expect.Choice(\"b\")"),
                .. Asked("a-more", "more", "8", "Expect.Number(8, within: 0.01)"),
            ])
        );
        await SucceedAsync("assign", source, "--out", folder["lake"], "--hide", "a-pick", "--extra-credit", "a-more");
        List<Cell> Solved() => [.. NotebookFile.Read(folder["lake/solutions.ipynb"]).Cells];

        var told = await GradeAsync(
            Batch(
                "all.zip",
                ("ash.ipynb", Bytes([.. Solved(), Cell.Code("Array.Reverse(counts);")])),
                ("birch.ipynb", Bytes([.. Solved(), Cell.Code("pick = \"a\";")]))
            )
        );

        Assert.Equal(["3,2,1,1,1", "2,2,1,0,1"], GradesIn(folder["out"]).Values);
        Assert.Contains("birch: a-pick: The choice was right at its check", told.Error);

        var twice = folder.Save(
            "twice.ipynb",
            Bytes([.. list, .. Asked("a-next", "counts", "8", "Expect.Number(8, within: 0.01)")])
        );
        var refused = await Programs.PopdynAsync("assign", twice, "--out", folder["twice"]);
        Assert.Contains("a-list and a-next both keep their answers in counts", refused.Error);
    }

    private static (string, byte[]) In(string id, string time, IEnumerable<Cell> cells) =>
        ($"Lake_{id}_attempt_{time}_lake.ipynb", Bytes(cells));

    private static void AssertFlags(string told)
    {
        string[] flags =
        [
            "explorer: lake-catch: The mark is for the value at the check, in cell 11. Cell 14 changed it afterwards.",
            "redeclarer: lake-model: The mark is for the value at the check, in cell 8.",
            "mender: lake-catch: The mark is for the final value, from cell 14.",
            "python: The notebook was saved with another language's kernel.",
            "broken: lake-catch: The answer did not run. Cell 11:",
            "It needed cell 10, which failed:",
            "renamer: lake-catch: Cell 10 has work in it, but gives `largestCatch` no value.",
            "backwards: lake-catch: Cell 10 needs a cell below it.",
            "resubmitter: lake-catch: The answer in cell 10 would be right for the numbers that are given when no id",
            "Nothing handed in: late, extended, lin, excused.",
        ];
        Assert.All(flags, flag => Assert.Contains(flag, told));
    }

    private string FirstBatch()
    {
        var python = JsonNode.Parse(Bytes(Work("python").Edit("*Write here.*", "Written in another editor.")))!;
        python["metadata"] = JsonNode.Parse(
            """{ "kernelspec": { "name": "python3", "language": "python", "display_name": "Python 3" } }"""
        );
        var broken = Work("broken", "capacity * share");
        broken.Insert(broken.At("var largestCatch"), Cell.Code("var share = 0.4 / ;"));
        return Batch(
            "first.zip",
            In("explorer", OnTime, [.. Work("explorer"), Cell.Code("largestCatch *= 2;")]),
            In("redeclarer", OnTime, [.. Work("redeclarer"), Cell.Code("var fished = unfished;")]),
            In("mender", OnTime, [.. Work("mender", "capacity / 2"), Cell.Code("largestCatch = capacity / 10;")]),
            In("timer", OnTime, Work("timer").Edit("// Write your code here.\nvar fished", "#!time\n#!c#\nvar fished")),
            ($"Lake_python_attempt_{OnTime}_lake.ipynb", Bytes(python.ToJsonString())),
            In(
                "prompt",
                OnTime,
                Work("prompt").Edit("why that is risky.", "why that is risky.\n\nTyped below the question.")
            ),
            In(
                "owner",
                OnTime,
                Work("owner", "capacity * double.Parse(System.IO.File.ReadAllText(\"share.csv\")) / 100")
            ),
            ($"Lake_owner_attempt_{OnTime}_share.csv", Bytes("10")),
            In("broken", OnTime, broken),
            In("renamer", OnTime, Work("renamer").Edit("var largestCatch", "var myCatch")),
            In(
                "backwards",
                OnTime,
                [.. Work("backwards", "Given(\"lake-catch\", \"K\") * share"), Cell.Code("var share = 0.1;")]
            ),
            In("resubmitter", OnTime, Work("resubmitter", "80").Edit("*Write here.*", "A first thought.")),
            In("pdf", OnTime, Work("pdf")),
            In("bo_lin", OnTime, Work("bo_lin")),
            In("00731", OnTime, Work("00731"))
        );
    }

    private List<Cell> Work(string id, string largest = "capacity / 10") =>
        AssignmentFolder
            .Open(folder["lake"])
            .Released.Cells.ToList()
            .Edit("Student(\"\"", $"Student(\"{id}\"")
            .Answer("fished", Model)
            .Answer("largestCatch", largest);

    private string Batch(string name, params (string, byte[])[] files) => folder.Save(name, Zip(files));

    private string Export() =>
        folder.Write(
            "export.csv",
            "Student,ID,SIS User ID,SIS Login ID,Section,Homework 3: Fishing a lake (9001)\n"
                + "    Points Possible,,,,,35.00\n"
                + string.Concat(
                    Ids.Select(
                        (id, row) => $"\"Example, {id}\",{100 + row},,{id},Ecology,{(id == "excused" ? "EX" : "")}\n"
                    )
                )
        );

    private Task<Finished> GradeAsync(params string[] arguments) =>
        SucceedAsync(["grade", folder["lake"], .. arguments, "--out", folder["out"]]);
}
