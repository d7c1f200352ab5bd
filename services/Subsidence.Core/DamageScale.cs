namespace Subsidence.Core;

/// <summary>Where each of the subsidence code's grades of damage starts, from grade 0 up [tables 5-3, 5-4].</summary>
public static class DamageScale
{
    /// <summary>The strain is infinite where strain alone never leads to the grade.</summary>
    public static IReadOnlyList<(string Name, double DifferentialM, double Strain)> Grades { get; } =
    [
        ("negligible", 0, 0),
        ("very slight", 0.03, 0.0005),
        ("slight", 0.04, 0.00075),
        ("moderate", 0.05, 0.0015),
        ("severe", 0.08, 0.003),
        ("very severe", 0.13, double.PositiveInfinity),
    ];

    /// <summary>The two are graded apart, and the worse governs [5-6-10-8]. A value on a boundary takes the higher grade.</summary>
    public static int GradeOf(double differentialM, double strain = 0) =>
        Grades.Skip(1).Count(grade => Math.Max(differentialM / grade.DifferentialM, Math.Abs(strain) / grade.Strain) >= 1 - 1e-9);
}
