using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace PopDyn.Notebook.Exercises.Marking;

/// <summary>A number in an exercise that differs from student to student.</summary>
internal sealed record Variation
{
    // Within these, the values can be counted and stepped through as decimals.
    private const double Largest = 1e15;
    private const double SmallestStep = 1e-12;

    public Variation(string name, double usual, double from, double to, double step)
    {
        var isRange = from >= -Largest && from < to && to <= Largest;
        var isStep = step is >= SmallestStep and <= Largest;
        if (string.IsNullOrWhiteSpace(name) || !(Math.Abs(usual) <= Largest && isRange && isStep))
        {
            throw new ArgumentException(
                $"The number \"{name}\" needs a name, a usual value, from less than to, and a positive step, as "
                    + "in Vary(\"r\", 2.5, from: 2.1, to: 2.9, step: 0.01)."
            );
        }

        Name = name;
        Usual = usual;
        From = from;
        To = to;
        Step = step;
    }

    public string Name { get; }

    public double Usual { get; }

    public double From { get; }

    public double To { get; }

    public double Step { get; }

    /// <summary>Released assignments depend on this rule, so it must never change.</summary>
    public double ValueFor(StudentId student, string exercise)
    {
        if (student.IsNobody)
        {
            return Usual;
        }

        // Decimal steps give 2.3 where doubles would give 2.3000000000000003.
        var from = (decimal)From;
        var step = (decimal)Step;
        var count = Math.Floor(((decimal)To - from) / step) + 1;
        var draw = BinaryPrimitives.ReadUInt64BigEndian(
            SHA256.HashData(Encoding.UTF8.GetBytes($"{student.Assignment}\n{student.Id}\n{exercise}\n{Name}"))
        );
        return (double)(from + draw % count * step);
    }
}
