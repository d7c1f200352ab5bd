using Subsidence.Core;
using Subsidence.V1;

namespace Subsidence.Assessment.Deciding;

/// <summary>A grade of damage: where it starts and what it costs.</summary>
/// <param name="Strain">Infinite where strain alone never leads to it.</param>
internal readonly record struct Grade(string Name, double DifferentialM, double Strain, double RepairShare, double MonthsOut);

/// <summary>The grades from 0 up [tables 5-3, 5-4, 6-2, 6-3]. A value on a boundary takes the higher grade.</summary>
internal sealed class DamageTable
{
    private static readonly DamageTable SingleFamily = OfCode([0, 0.015, 0.073, 0.367, 0.734], [0, 1, 4, 12, 24]);
    private static readonly DamageTable MultiFamily = OfCode([0, 0.012, 0.057, 0.282, 0.563], [0, 1, 4, 16, 32]);

    private readonly Grade[] _grades;

    public DamageTable(IEnumerable<Grade> fromGradeOne) => _grades = [new("negligible", 0, 0, 0, 0), .. fromGradeOne];

    public int Highest => _grades.Length - 1;

    public ref readonly Grade this[int grade] => ref _grades[grade];

    public static DamageTable For(Occupancy occupancy) => occupancy == Occupancy.SingleFamily ? SingleFamily : MultiFamily;

    /// <summary>The two are graded apart, and the worse governs [5-6-10-8].</summary>
    public int GradeOf(double differentialM, double strain)
    {
        int grade = Highest;
        while (grade > 0 && !differentialM.Reaches(_grades[grade].DifferentialM) && !Math.Abs(strain).Reaches(_grades[grade].Strain))
        {
            grade--;
        }

        return grade;
    }

    private static DamageTable OfCode(double[] repairShares, double[] monthsOut) => new(DamageScale.Grades.Skip(1)
        .Select((grade, at) => new Grade(grade.Name, grade.DifferentialM, grade.Strain, repairShares[at], monthsOut[at])));
}
