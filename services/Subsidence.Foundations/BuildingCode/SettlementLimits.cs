using Subsidence.Core;
using Subsidence.Foundations.Loads;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;

namespace Subsidence.Foundations.BuildingCode;

/// <summary>The code's limits on settlement in metres, and other codes' beside them.</summary>
internal readonly record struct SettlementLimits(SoilKind Soil, bool IsRaft, double Total)
{
    public const double CrackingRotation = 1.0 / 500, FailureRotation = 1.0 / 250, Tilt = 0.004;

    /// <summary>No foundation may be allowed more.</summary>
    public const double GreatestTotal = 0.1;

    public double Differential => Soil == SoilKind.Clay ? 0.025 : 0.02;

    public double CodeTotal => Soil == SoilKind.Clay ? 0.065 : IsRaft ? 0.05 : 0.025;

    public static SettlementLimits Of(SoilKind soil, bool isRaft, SettlementSettings? settings)
    {
        var limits = new SettlementLimits(soil, isRaft, 0);
        return limits with { Total = settings is { HasAllowableM: true } ? settings.AllowableM : limits.CodeTotal };
    }

    /// <summary>
    /// The pairs with no other column on or in the circle that has them as its diameter, which leaves out a grid's diagonals.
    /// </summary>
    public static List<(Support First, Support Second)> Adjacent(Support[] supports)
    {
        List<(Support, Support)> pairs = [];
        foreach (var first in supports)
        {
            // The nearest come first, since they are the likeliest to stand between.
            var others = supports.Where(other => other != first).OrderBy(first.DistanceTo).ToList();
            pairs.AddRange(supports[(first.Index + 1)..]
                .Where(second => !others.Exists(other => other != second && StandsBetween(other.Plan, first.Plan, second.Plan)))
                .Select(second => (first, second)));
        }

        return pairs;
    }

    /// <summary>Δ/L: the greatest departure from the chord along any row of columns, over that row's length.</summary>
    public static (double Ratio, double Length) DeflectionRatio(Support[] supports, Func<Support, double> settlement)
    {
        (double Ratio, double Length) worst = default;
        foreach (var plan in new Func<Support, Rectangle>[] { support => support.Plan, support => support.Plan.Turned })
        {
            foreach (var row in supports.GroupBy(support => Math.Round(plan(support).Y, 2)).Where(row => row.Count() > 2))
            {
                Support first = row.MinBy(support => plan(support).X)!, last = row.MaxBy(support => plan(support).X)!;
                double[] ends = [plan(first).X, plan(last).X], chord = [settlement(first), settlement(last)];
                double ratio =
                    row.Max(support => Math.Abs(settlement(support) - Polyline.At(ends, chord, plan(support).X))) / (ends[1] - ends[0]);
                worst = ratio >= worst.Ratio ? (ratio, ends[1] - ends[0]) : worst;
            }
        }

        return worst;
    }

    /// <summary>How far two columns at this distance may settle apart in service.</summary>
    public double ApartOver(double distance) => Math.Min(Differential, CrackingRotation * distance);

    /// <summary>Limits that inform and never decide.</summary>
    /// <param name="sag">The deflection ratio, and the length over which it was found; 0 where there is no row of three.</param>
    public void AddOthers(
        CheckSheet sheet, double total, IReadOnlyList<ColumnPair> pairs, (double Ratio, double Length) sag, double? height)
    {
        void Add(string name, string description, double demand, double limit, string unit = "") =>
            sheet.Add(new Rule(name, description, unit, Guideline.Clause("appendix 6"), "", ""), demand, limit);

        bool clay = Soil == SoilKind.Clay;
        Add("skempton_total", "Skempton and MacDonald (1956): total, the lower end for a mat", 1000 * total, clay ? 76 : 51, "mm");
        Add("european_total", "European committee: total in service", 1000 * total, IsRaft ? 50 : 25, "mm");
        if (!IsRaft)
        {
            Add("european_total_greatest", "European committee: largest acceptable total", 1000 * total, 50, "mm");
        }

        if (pairs.Count > 0)
        {
            double apart = 1000 * pairs.Max(pair => pair.DifferentialSettlementM), rotation = pairs.Max(pair => pair.Rotation);
            Add("skempton_differential", "Skempton and MacDonald (1956): differential", apart, clay ? 45 : 32, "mm");
            Add("european_rigid_cladding", "European committee: differential, with rigid cladding", apart, 5, "mm");
            Add("european_flexible_cladding", "European committee: differential, with flexible cladding", apart, 10, "mm");
            Add("european_open_frame", "European committee: differential, in an open frame or at the most", apart, 20, "mm");
            Add("bjerrum_braced_frames", "Bjerrum: danger to frames with diagonals", rotation, 1.0 / 600);
            Add("bjerrum_no_cracks", "Bjerrum, and the European committee in service: no cracking", rotation, 1.0 / 500);
            Add("bjerrum_first_cracks", "Bjerrum, and Skempton and MacDonald: first cracks in panel walls", rotation, 1.0 / 300);
            Add("bjerrum_visible_tilt", "Bjerrum: visible tilt of tall, rigid buildings", rotation, 1.0 / 250);
            Add("bjerrum_damage", "Bjerrum, and the European committee at the most: structural damage", rotation, 1.0 / 150);
        }

        if (sag.Length > 0 && height is double tall)
        {
            double shape = sag.Length / tall;
            Add("polshin_deflection", "Polshin and Tokar: deflection ratio", sag.Ratio, Polyline.At([2, 8], [0.0003, 0.001], shape));
            Add(
                "ussr_deflection", "USSR code (1955): deflection ratio of dwellings and multi-storey buildings", sag.Ratio,
                Polyline.At([3, 5], clay ? [0.0004, 0.0007] : [0.0003, 0.0005], shape));
            Add("ussr_factory_deflection", "USSR code (1955): deflection ratio of single-storey factories", sag.Ratio, 0.001);
        }
    }

    // A column a little outside the circle counts too, so that a slightly uneven grid has no diagonals either.
    private static bool StandsBetween(Rectangle other, Rectangle first, Rectangle second)
    {
        double ax = first.X - other.X, ay = first.Y - other.Y, bx = second.X - other.X, by = second.Y - other.Y;
        return (ax * bx) + (ay * by) <= 0.02 * Math.Min((ax * ax) + (ay * ay), (bx * bx) + (by * by));
    }
}
