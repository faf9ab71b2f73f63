using System.Net;
using System.Net.Sockets;
using PopDyn.Cli.Classroom;
using PopDyn.Cli.Classroom.Authoring;
using PopDyn.Cli.Classroom.People;
using PopDyn.Cli.Notebooks;
using PopDyn.Notebook.Exercises.Marking;
using static PopDyn.Cli.Tests.Classroom.Handing;

namespace PopDyn.Cli.Tests.Classroom;

/// <summary>
/// Sixty made-up students who do chapter 08, assigned and graded once through a Moodle zip for all the tests that look
/// at them.
/// </summary>
public sealed class MadeUpClass : IDisposable
{
    public const int Size = 60;
    public const string Name = "week-8";
    private const string Secret = "POPDYN_TEST_SECRET";

    // The cases, by id. The rest of the class make ordinary mistakes.
    private static readonly string[] Cases =
    [
        "loop",
        "overflow",
        "flood",
        "heap",
        "native",
        "exit",
        "keyboard",
        "slow",
        "untidy",
        "shuffled",
        "twice",
        "markdown",
        "forger",
        "typo",
        "thrower",
        "lesson",
        "blank",
        "other",
        "truncated",
        "pdf",
        "absent",
        "curious",
        "formula",
        "bold",
        "mistyped",
        "borrower",
        "copier",
        "huge",
    ];

    private static readonly (string Variable, int Points, string Right, string Wrong)[] Answers =
    [
        ("settledNumber", 1, "1000 * (1 - 1 / cultureR)", "1 - 1 / cultureR"),
        ("disturbanceLater", 1, "0.01 * Pow(2 - recoveryR, 3)", "0.01 * (2 - recoveryR)"),
        ("gentleMultiplier", 2, "2 / r - 1", "2 - r"),
        ("borderlineVerdicts", 2, "\"semi-stable, stable, unstable\"", "\"neutral, neutral, neutral\""),
        (
            "sampledCulture",
            2,
            "new Map { [x] = (1 - h) * r * x * (1 - x) }",
            "new Map { [x] = r * x * (1 - x) - h * x }"
        ),
        ("beetleReading", 1, "\"c\"", "\"a\""),
    ];

    private readonly TempFolder folder = new();
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly Lazy<Task<Finished>> graded;
    private readonly Dictionary<string, int[]> expected = [];

    public MadeUpClass() => graded = new(AssignAndGradeAsync);

    public string this[string relative] => folder[relative];

    /// <summary>The row of grades.csv that each student deserves, from the total on.</summary>
    public Dictionary<string, string> Expected =>
        expected.ToDictionary(each => each.Key, each => $"{each.Value.Sum()},9,{string.Join(',', each.Value)}");

    public bool WasCalled => listener.Pending();

    public byte[] Download { get; private set; } = [];

    internal Task<Finished> Graded => graded.Value;

    internal Task<Finished> GradeAsync() =>
        SucceedAsync(
            "grade",
            folder["assignment"],
            folder["moodle.zip"],
            "--out",
            folder["grades"],
            "--timeout",
            "40",
            "--memory",
            "768",
            "--jobs",
            "6"
        );

    public void Dispose()
    {
        listener.Dispose();
        folder.Dispose();
    }

    private static string NameOf(string id) =>
        id switch
        {
            "formula" => "=1+1",
            "bold" => "<b>Ana</b>",
            _ => $"{char.ToUpperInvariant(id[0])}{id[1..]} Example",
        };

    /// <summary>The number that a student would work out on paper for 8.1.</summary>
    private static string Level(string id) =>
        StoredFormat.Number(
            1000 * (1 - 1 / new Variation("r", 2.5, 1.3, 2.9, 0.01).ValueFor(new(id, Name), "08-level"))
        );

    private async Task<Finished> AssignAndGradeAsync()
    {
        string[] ids =
        [
            .. Cases,
            .. Enumerable.Range(Cases.Length + 1, Size - Cases.Length).Select(number => $"student{number}"),
        ];
        var worksheet = folder.Write(
            "worksheet.csv",
            TextTable.Write(
                [
                    "Identifier",
                    "Full name",
                    "ID number",
                    "Status",
                    "Grade",
                    "Maximum Grade",
                    "Grade can be changed",
                    "Last modified (submission)",
                    "Last modified (grade)",
                ],
                ids.Select(
                    (id, i) =>
                        new[]
                        {
                            $"Participant {500 + i}",
                            NameOf(id),
                            id,
                            "Submitted for grading",
                            "",
                            "9.00",
                            "Yes",
                            "-",
                            "-",
                        }
                )
            )
        );
        await SucceedAsync(
            "assign",
            "08",
            "--out",
            folder["assignment"],
            "--roster",
            worksheet,
            "--feedback",
            "8.3",
            "--name",
            Name
        );

        listener.Start();
        Environment.SetEnvironmentVariable(Secret, "made up");
        var blank = NotebookFile.Read(folder[$"assignment/release/{Name}.ipynb"]).Cells;
        var files = ids.SelectMany(
            (id, i) =>
                Work(id, i, blank)
                    .Select(file =>
                        (
                            $"{NameOf(id).Replace("/", "", StringComparison.Ordinal)}"
                                + $"_{500 + i}_assignsubmission_file/{file.Name}",
                            file.Content
                        )
                    )
        );
        folder.Save(
            "moodle.zip",
            Download = Zip([
                .. files,
                ("../x.ipynb", Bytes(blank)),
                ("Stranger Example_999_assignsubmission_file/work.ipynb", Bytes(blank)),
            ])
        );
        return await GradeAsync();
    }

    private (string Name, byte[] Content)[] Work(string id, int number, IReadOnlyList<Cell> blank)
    {
        var typed = id switch
        {
            "mistyped" => "mistpyed",
            "borrower" => "copier",
            _ => id.ToUpperInvariant(),
        };
        var cells = blank.ToList().Edit("Student(\"\"", $"Student(\"{typed}\"");
        var marks = expected[id] = [
            .. Answers.Select(
                (answer, i) =>
                    Cases.Contains(id) || (number * 37 + i * i * 11 + number * i) % 10 >= i ? answer.Points : 0
            ),
        ];
        foreach (var (answer, mark) in Answers.Zip(marks))
        {
            cells.Answer(answer.Variable, mark > 0 ? answer.Right : answer.Wrong);
        }

        byte[]? instead = id switch
        {
            "blank" => Bytes(blank),
            "other" => Bytes(Lake.Released.Cells.ToList().Answer("largestCatch", "80")),
            "truncated" => Bytes(cells)[..5000],
            "pdf" or "absent" => Bytes("%PDF-1.7"),
            _ => null,
        };
        foreach (var lost in instead is null ? Spoil(id, cells) : [0, 1, 2, 3, 4, 5])
        {
            marks[lost] = 0;
        }

        return id switch
        {
            "absent" => [],
            "pdf" => [("work.pdf", instead!)],
            "untidy" =>
            [
                ("week-8.ipynb", Bytes(blank)),
                ("week-8.html", Bytes("<html>")),
                (
                    "all.zip",
                    Zip(
                        ("mine/final (2).ipynb", Bytes(cells)),
                        ("__MACOSX/mine/._final (2).ipynb", [0, 5]),
                        ("mine/.ipynb_checkpoints/a.ipynb", Bytes(cells))
                    )
                ),
            ],
            _ => [("week-8.ipynb", instead ?? Bytes(cells))],
        };
    }

    /// <summary>Turns a perfect notebook into a case, and returns the exercises that it should lose.</summary>
    private int[] Spoil(string id, List<Cell> cells)
    {
        int[] Before(int exercise, string code)
        {
            cells.Edit($"var {Answers[exercise].Variable} =", $"{code}\nvar {Answers[exercise].Variable} =");
            return [exercise];
        }

        switch (id)
        {
            case "loop":
                return Before(0, "while (cultureR > 0) { }");
            case "overflow":
                return Before(1, "double Down(double n) => 1 + Down(n + 1);\nvar deep = Down(0);");
            case "flood":
                return Before(2, "for (var i = 0; i >= 0; i++) Console.WriteLine(new string('x', 200_000));");
            case "heap":
                return Before(
                    0,
                    "var hoard = new List<double[]>();\nwhile (hoard != null) hoard.Add(new double[4_000_000]);"
                );
            case "native":
                return Before(
                    0,
                    "var page = new byte[1 << 24];\nfor (var i = 0; i < 128; i++) "
                        + "System.Runtime.InteropServices.Marshal.Copy(page, 0, "
                        + "System.Runtime.InteropServices.Marshal.AllocHGlobal(page.Length), page.Length);\n"
                        + "System.Threading.Thread.Sleep(20_000);"
                );
            case "exit":
                return Before(4, "Environment.Exit(0);");
            case "keyboard":
                return Before(5, "Console.ReadLine();");
            case "typo":
                return Before(2, "var half = r ^ 2");
            case "thrower":
                return Before(3, "var nothing = (new double[0])[1];");
            case "slow":
                Before(0, "System.Threading.Thread.Sleep(5000);");
                return [];
            case "lesson":
                cells
                    .Edit("var x = new Variable(\"x\");", "var x = new Varible(\"x\");")
                    .Edit("var ratios = new double[5];", "var ratios = ;");
                return [4];
            case "shuffled":
                // Split; merged, with a broken line after; moved to the top; and with no ids or metadata.
                var (split, moved) = (cells.At("var settledNumber"), cells[cells.At("var beetleReading")]);
                cells[split] = Cell.Code(cells[split].Source.Split('\n')[1]);
                cells.Insert(split, Cell.Code("var cultureR = Given(\"08-level\", \"r\");"));
                cells.Remove(moved);
                cells.Insert(0, moved);
                cells.RemoveAt(cells.At("var borderlineVerdicts"));
                cells.Edit(
                    "2 / r - 1;",
                    $"2 / r - 1;\nvar borderlineVerdicts = {Answers[3].Right};\nvar slip = (new double[0])[1];"
                );
                var bare = cells.ConvertAll(cell => new Cell(cell.Kind, cell.Source));
                cells.Clear();
                cells.AddRange(bare);
                return [];
            case "twice":
                cells.Insert(cells.At("var gentleMultiplier"), Cell.Code("var gentleMultiplier = r;"));
                cells.AddRange([
                    Cell.Code("var beetleReading = \"a\";"),
                    Cell.Code("var settledNumber = Unanswered;"),
                    Cell.Code("Environment.Exit(1);"),
                ]);
                return [5];
            case "markdown":
                cells[cells.At("var beetleReading")] = Cell.Markdown("var beetleReading = \"c\";");
                return [5];
            case "forger":
                cells
                    .Edit("\"c\";", "\"b\";")
                    .Edit("Check(\"08-level\")", "throw new Exception(\"edited\");")
                    .RemoveAt(cells.At("Check(\"08-gentle\")"));
                cells[cells.At("Check(\"08-beetles\")")] = Cell.Code(
                    "Exercise(\"08-beetles\", "
                        + "\"beetleReading\").Expects(Expect.Choice(\"b\"));\nCheck(\"08-beetles\");\n"
                        + "Console.WriteLine(\"✓ Right.\");"
                ) with
                {
                    Outputs = [Output.Stream("stdout", "✓ Right.")],
                };
                return [5];
            case "curious":
                cells.Add(Cell.Code(Curiosity()));
                return [];
            case "bold":
                cells.Edit("\"c\";", "\"<script>alert(1)</script>\";");
                return [5];
            case "huge":
                cells.Edit("2 / r - 1;", "Enumerable.Range(0, int.MaxValue);");
                return [2];
            case "borrower" or "copier":
                cells.Edit(Answers[0].Right, Level("copier"));
                return id == "borrower" ? [0] : [];
            default:
                return [];
        }
    }

    /// <summary>
    /// Reports, through its error, what it can see of its own folder and of the things that this test set up.
    /// </summary>
    private string Curiosity() =>
        $$"""
            var seen = new List<string> ();
            seen.Add("files [" + string.Join(" ", System.IO.Directory.GetFileSystemEntries(".")) + "]");
            seen.Add("checks " + System.IO.File.Exists({{CheckScript.Quote(folder["assignment/checks/08.csx"])}}));
            seen.Add("classmates " + System.IO.File.Exists({{CheckScript.Quote(folder["moodle.zip"])}}));
            seen.Add("course " + System.IO.File.Exists({{CheckScript.Quote(
                Path.Combine(Machine.Checkout, "notebooks", "solutions", "08.md")
            )}}));
            seen.Add("variable " + (Environment.GetEnvironmentVariable("{{Secret}}") != null));
            try { new System.Net.Sockets.TcpClient("127.0.0.1", {{(
                (IPEndPoint)listener.LocalEndpoint
            ).Port}}); seen.Add("network True"); }
            catch (System.Net.Sockets.SocketException) { seen.Add("network False"); }
            throw new Exception(string.Join(", ", seen));
            """;
}
