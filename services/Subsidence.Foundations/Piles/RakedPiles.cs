using Subsidence.Core.Inputs;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Foundations.CoastalManual.Degrees;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Piles;

/// <summary>Two piles that meet at the head and lean opposite ways [4-3-6].</summary>
internal static class RakedPiles
{
    private const string Clause = "4-3-6";

    public static void Check(PileCase design, Faults faults)
    {
        var pair = design.Request.RakedPair;
        faults.Require(
            pair.FirstRakeDeg + pair.SecondRakeDeg >= 0.1,
            "raked_pair.first_rake_deg",
            "is 0, and so is the second: at least one pile must lean.");
        if (pair.HasSubgradeModulusKnPerM3)
        {
            const string Needed = "is missing. The manual's chart of stiffness against rake is not built in, so it must be given.";
            faults.Require(pair.FirstRakeDeg == 0 || pair.HasFirstRakeFactor, "raked_pair.first_rake_factor", Needed);
            faults.Require(pair.SecondRakeDeg == 0 || pair.HasSecondRakeFactor, "raked_pair.second_rake_factor", Needed);
            faults.Require(design.Section.KnowsInertia, "pile.moment_of_inertia_m4", "is missing.");
            faults.Require(
                pair.Support != 0 || (design.HasAxial && design.Axial.LoadTest is null),
                "raked_pair.support",
                "is missing, and no axial capacity shows it.");
        }
    }

    public static RakedPairForces Of(PileCase design, PileResult capacities, Worksheet sheet)
    {
        var pair = design.Request.RakedPair;
        var (first, second, down, across) = (pair.FirstRakeDeg, pair.SecondRakeDeg, pair.VerticalKn, pair.HorizontalKn);
        sheet.Section("Raked pair");
        var result = new RakedPairForces
        {
            FirstAxialKn = sheet.Step(
                "Force in the first pile",
                "P1",
                "(V·sin θ2 + H·cos θ2)/sin(θ1 + θ2)",
                ((down * Sin(second)) + (across * Cos(second))) / Sin(first + second),
                "kN",
                Clause),
            SecondAxialKn = sheet.Step(
                "Force in the second pile",
                "P2",
                "(V·sin θ1 − H·cos θ1)/sin(θ1 + θ2)",
                ((down * Sin(first)) - (across * Cos(first))) / Sin(first + second),
                "kN",
                Clause),
            WithBending = pair.HasSubgradeModulusKnPerM3
                ? Bend(design, pair.Support != 0 ? pair.Support : capacities.Axial.Support, sheet)
                : null,
        };

        // Axial action alone is the manual's basis of design.
        double most = Math.Max(result.FirstAxialKn, result.SecondAxialKn), least = Math.Min(result.FirstAxialKn, result.SecondAxialKn);
        if (most > 0 && capacities.Axial is { } axial)
        {
            sheet.Check("raked_compression", "Compression in a raked pile against the allowable", most, axial.AllowableKn, "kN", Clause);
        }
        else if (most > 0)
        {
            sheet.Omit("raked_compression", Clause, $"One pile is pressed with {Rounded(most)} kN. Add the part axial.");
        }

        if (least < 0 && capacities.PullOut is { } pull)
        {
            sheet.Check("raked_tension", "Tension in a raked pile against the allowable", -least, pull.AllowableKn, "kN", Clause);
        }
        else if (least < 0)
        {
            sheet.Omit("raked_tension", Clause, $"One pile is pulled with {Rounded(-least)} kN. Add the part pull_out.");
        }

        if (design.Request is { Downdrag: not null } or { NegativeFriction: not null })
        {
            sheet.Warn("raked_in_settling_ground", Clause, "Settling ground also bends a raked pile, which is not calculated.");
        }

        return result;
    }

    private static RakedPairBending Bend(PileCase design, PileSupport support, Worksheet sheet)
    {
        var (pair, section) = (design.Request.RakedPair, design.Section);
        double free = section.Pile.FreeLengthM, stiffness = section.ModulusKpa * section.InertiaM4;
        var (share, rule) = support switch
        {
            PileSupport.EndBearing => (1, "AE/(l + λ)"),
            PileSupport.FrictionInClay => (0.5, "2·AE/(l + 2·λ)"),
            _ => (2.0 / 3, "3·AE/(2·l + 3·λ)"),
        };
        double along =
            sheet.Step("Axial spring", "ω", rule, section.ModulusKpa * section.AreaM2 / ((share * section.LengthM) + free), "kN/m", Clause);
        double Across(string which, double factor)
        {
            double beta = Chang.Beta(factor * pair.SubgradeModulusKnPerM3 * section.WidthM, stiffness);
            if (beta * section.LengthM < Math.PI)
            {
                Inputs.Refuse(
                    "pile.length_m",
                    $"is {Exact(section.LengthM)}, but the springs of a raked pair hold only from π/β = {Rounded(Math.PI / beta)} m.");
            }

            string formula = $"{(pair.FixedHead ? "12·EI·β³/((1 + β·λ)³ + 2)" : "3·EI·β³/((1 + β·λ)³ + 0.5)")}, with β = {N(beta)}";
            return sheet.Step(
                $"Lateral spring of the {which} pile",
                "μ",
                formula,
                Chang.HeadStiffness(beta, stiffness, free, pair.FixedHead),
                "kN/m",
                Clause);
        }

        // Each pile's axis, as parts across and down.
        (double X, double Z, double Spring)[] piles =
        [
            (Sin(pair.FirstRakeDeg), Cos(pair.FirstRakeDeg), Across("first", pair.HasFirstRakeFactor ? pair.FirstRakeFactor : 1)),
            (-Sin(pair.SecondRakeDeg), Cos(pair.SecondRakeDeg), Across("second", pair.HasSecondRakeFactor ? pair.SecondRakeFactor : 1)),
        ];
        double xx = piles.Sum(pile => (along * pile.X * pile.X) + (pile.Spring * pile.Z * pile.Z));
        double zz = piles.Sum(pile => (along * pile.Z * pile.Z) + (pile.Spring * pile.X * pile.X));
        double xz = piles.Sum(pile => (along - pile.Spring) * pile.X * pile.Z), determinant = (xx * zz) - (xz * xz);
        string system = $"K·d = (H, V), with K = [{N(xx)}, {N(xz)}; {N(xz)}, {N(zz)}]";
        double x = sheet.Step(
            "Horizontal displacement", "dx", system, ((zz * pair.HorizontalKn) - (xz * pair.VerticalKn)) / determinant, "m", Clause);
        double z = sheet.Step(
            "Settlement", "dz", "likewise", ((xx * pair.VerticalKn) - (xz * pair.HorizontalKn)) / determinant, "m", Clause);
        double Axial(int pile) => along * ((piles[pile].X * x) + (piles[pile].Z * z));
        double Lateral(int pile) => piles[pile].Spring * ((piles[pile].Z * x) - (piles[pile].X * z));
        return new()
        {
            FirstAxialKn = Axial(0),
            SecondAxialKn = Axial(1),
            FirstLateralKn = Lateral(0),
            SecondLateralKn = Lateral(1),
            HorizontalDisplacementM = x,
            SettlementM = z,
        };
    }
}
