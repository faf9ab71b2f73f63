using System.Text;

namespace PopDyn.Notebook.Exercises.Marking;

/// <summary>Whose numbers an exercise uses.</summary>
internal sealed record StudentId
{
    public StudentId(string? id, string? assignment = "")
    {
        Id = (id ?? "").Trim().Normalize(NormalizationForm.FormC).ToLowerInvariant();
        Assignment = assignment ?? "";
    }

    /// <summary>A reader of the book, who gets the usual values.</summary>
    public static StudentId Nobody { get; } = new("");

    public string Id { get; }

    public string Assignment { get; }

    public bool IsNobody => Id.Length == 0;
}
