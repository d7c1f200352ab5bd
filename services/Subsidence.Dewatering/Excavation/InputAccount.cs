using Subsidence.Continuum;
using Subsidence.Continuum.Structures;
using Subsidence.Core.Explanations;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Dewatering.Excavation;

/// <summary>What was assumed of the soil and the structures, and what was derived from them.</summary>
internal static class InputAccount
{
    // Weak soil-cement is stiffer than the first, and a single strand than the second. A value in MPa or MN that lacks its unit is not.
    private const double LeastLikelyWallModulusKpa = 2.5e5, LeastLikelySupportStiffnessKn = 1e4;

    public static void Add(Works works, Explanation explanation)
    {
        explanation.Note(
            "no_safety_factors",
            "Strengths and loads are used as given. That a phase stands says nothing of its margin: run it again with design strengths.");
        explanation.Section("Soil");
        Array.ForEach(works.Layers, layer => AddLayer(works, layer, explanation));
        explanation.Section("Walls and supports");
        Array.ForEach(works.Walls, wall => AddWall(works, wall, explanation));
        Array.ForEach(works.Supports, support => AddSupport(works, support, explanation));
        AddSection(works, explanation);
        ModelChecks.DoubtModuli(works.Request.Ground, explanation);
        if (works.Request.Neighbours.Count > 0)
        {
            explanation.Note(
                "neighbours_flexible",
                "Neighbours have no stiffness, so they follow the ground. "
                + "A stiff building distorts and stretches less, and may tilt more.");
        }
    }

    private static void AddSection(Works works, Explanation explanation)
    {
        foreach (double side in works.Sides.Where(side => !works.Walls.Any(wall => Math.Abs(wall.X - side) <= Works.SameM)))
        {
            string nearest = works.Walls.Where(wall => !works.IsAtPit(wall.X)).MinBy(wall => Math.Abs(wall.X - side)) is { } wall
                ? $" '{wall.Name}' stands {Rounded(Math.Abs(wall.X - side))} m from it: to hold the side, give the two the same x."
                : "";
            explanation.Warn(
                    "cut_unsupported",
                    $"The pit's side at x = {Exact(side)} m has no wall, so it is an upright cut that stands on its own strength.{nearest}")
                .About("section.walls");
        }

        if (!works.HasWater && works.Request.Section.WellRows.Count > 0)
        {
            explanation.Warn("wells_in_dry_ground", "There are wells, but the ground has no water in it. Check the water table.")
                .About("ground.water_table_depth_m");
        }

        var section = works.Request.Section;
        double room = works.Sides.Min(side => side == works.Dig.Right ? section.XMaxM - side : side - section.XMinM);
        if (room < 2 * works.LastFloor)
        {
            explanation.Warn(
                    "section_narrow",
                    $"The section ends {Rounded(room)} m from the pit, less than twice its depth. The edge cannot move sideways, "
                    + "which holds the ground back: widen the section and compare.")
                .About("section");
        }
    }

    private static void AddLayer(Works works, PitLayer layer, Explanation explanation)
    {
        var given = layer.Layer;
        explanation.Step($"At-rest pressure of {layer.Name}", "K0", K0Formula(layer), LayerStrata.K0(given, 1));
        if (!layer.CanFail)
        {
            explanation.Warn(
                "soil_cannot_fail",
                $"'{layer.Name}' has no strength, so it cannot fail, and it clings to a wall. No collapse is found in it.")
                .About($"{layer.Path}.strength");
        }
        else if (!given.HasInterfaceFactor && works.Walls.Any(wall => wall.Given.ToeDepthM > layer.Top))
        {
            explanation.Note("interface_factor_default", $"Against a wall, '{layer.Name}' has 2/3 of its strength.")
                .About($"{layer.Path}.interface_factor");
        }

        if (works.HasWater && layer.Consolidates && !layer.HasPermeability)
        {
            explanation.Warn(
                "layer_undrained", $"'{layer.Name}' names no aquifer and has no permeability, so it stays undrained throughout.")
                .About($"{layer.Path}.vertical_permeability_m_per_day");
        }

        if (works.HasWater && layer is { Consolidates: true, Model: "Mohr-Coulomb", UsesUndrainedStrength: false }
            && given.Strength.FrictionAngleDeg > 0)
        {
            explanation.Warn(
                    "undrained_strength_overstated",
                    "Undrained, Mohr-Coulomb soil keeps its mean effective stress, which overstates the strength of a soft clay. "
                    + $"Give '{layer.Name}' its undrained strength as well.")
                .About($"{layer.Path}.strength.undrained_strength_kpa");
        }

        if (layer is { Moduli: { } moduli, Hardening.Returned: var returned })
        {
            string source = layer.IsConverted ? "from the compression indices" : "as given, or by default";
            explanation.Step($"Secant modulus of {layer.Name}", "E50", layer.IsConverted ? "1.25·Eoed" : source, moduli.E50, "kPa");
            explanation.Step(
                $"Oedometer modulus of {layer.Name}", "Eoed", layer.IsConverted ? "2.3·(1 + e₀)·pref / Cc" : source, moduli.Eoed, "kPa");
            explanation.Step($"Unloading modulus of {layer.Name}", "Eur", source, moduli.Eur, "kPa");
            explanation.Step($"Stress exponent of {layer.Name}", "m", source, moduli.Exponent);
            if (given.HardeningSoil is not { HasOedometerModulusKpa: true, HasUnloadingModulusKpa: true, HasStressExponent: true })
            {
                explanation.Note(
                        "hardening_soil_defaults",
                        $"'{layer.Name}' is a Hardening Soil with E50 = {Rounded(moduli.E50)} kPa, Eoed = {Rounded(moduli.Eoed)} kPa, "
                        + $"Eur = {Rounded(moduli.Eur)} kPa and m = {Rounded(moduli.Exponent)}, {source}.")
                    .About($"{layer.Path}.hardening_soil");
            }

            if (Math.Abs((returned.E50 / moduli.E50) - 1) > 0.03 || Math.Abs((returned.Eoed / moduli.Eoed) - 1) > 0.03
                || Math.Abs(returned.K0 - moduli.K0) > 0.1)
            {
                explanation.Warn(
                        "moduli_incompatible",
                        $"No Hardening Soil has all the moduli of '{layer.Name}'. In virgin loading the nearest returns E50 = "
                        + $"{Rounded(returned.E50)} kPa, Eoed = {Rounded(returned.Eoed)} kPa and K0 = {Rounded(returned.K0, 2)}.")
                    .About($"{layer.Path}.hardening_soil");
            }
        }
    }

    private static string K0Formula(PitLayer layer) =>
        layer.Layer.HasK0 ? "as given" : layer.CanFail ? "1 − sin φ, and times OCR^sin φ where overconsolidated" : "ν / (1 − ν)";

    private static void AddWall(Works works, PitWall wall, Explanation explanation)
    {
        var given = wall.Given.Structure;
        if (given.HasPileDiameterM)
        {
            string formula = $"(3·π·R⁴ / s)^(1/3) = (3·π × {Exact(given.PileDiameterM / 2)}⁴ / {Exact(given.PileSpacingM)})^(1/3)";
            explanation.Step($"Equivalent thickness of {wall.Name}", "d", formula, wall.Thickness!.Value, "m");
        }

        explanation.Step(
            $"Axial stiffness of {wall.Name}", "EA", wall.Thickness is null ? "as given" : "E·d", wall.Beam.AxialStiffness, "kN/m");
        explanation.Step(
            $"Bending stiffness of {wall.Name}",
            "EI",
            wall.Thickness is null ? "as given" : "E·d³ / 12",
            wall.Beam.BendingStiffness,
            "kN·m²/m");
        if (given.HasModulusKpa && given.ModulusKpa < LeastLikelyWallModulusKpa)
        {
            string modulus = Exact(given.ModulusKpa);
            explanation.Warn("modulus_unlikely", $"A wall of {modulus} kPa is as soft as soil. If that is in MPa, write '{modulus} MPa'.")
                .About($"{wall.Path}.structure.modulus_kpa");
        }

        if (given.PileSpacingM > 3.001 * given.PileDiameterM)
        {
            explanation.Warn(
                    "piles_far_apart",
                    $"The piles of '{wall.Name}' stand {Rounded(given.PileSpacingM / given.PileDiameterM)} diameters apart. Beyond 3, "
                    + "soil can pass between them, and a wall overstates their hold below the floor.")
                .About($"{wall.Path}.structure.pile_spacing_m");
        }

        if (wall.Given.ToeDepthM >= works.Depth)
        {
            explanation.Note("toe_pinned", $"'{wall.Name}' reaches the base of the model, where its toe is pinned.")
                .About($"{wall.Path}.toe_depth_m");
        }
        else if (works.IsAtPit(wall.X) && wall.Given.ToeDepthM < works.LastFloor)
        {
            explanation.Warn("toe_above_floor", $"'{wall.Name}' ends above the last floor, and leaves bare soil beneath it.")
                .About($"{wall.Path}.toe_depth_m");
        }
    }

    private static void AddSupport(Works works, PitSupport support, Explanation explanation)
    {
        double length = support.Row is Anchor tendon ? tendon.FreeLength : ((Strut)support.Row).Length;
        explanation.Step($"Stiffness of {support.Name}", "k", "EA / (length × spacing)", support.Row.AxialStiffness / length, "kN/m/m");
        if (support.Row.AxialStiffness * support.Spacing is < LeastLikelySupportStiffnessKn and double stiffness)
        {
            explanation.Warn(
                "stiffness_unlikely",
                $"'{support.Name}' has an EA of {Rounded(stiffness)} kN, less than one strand. If that is in MN, write the unit after it.")
                .About($"{support.Path}.axial_stiffness_kn");
        }

        if (support.Stay.From >= works.Dig.Stages.Length)
        {
            explanation.Warn(
                "support_unused",
                $"The floor reaches '{support.Name}' only in the last stage, so it is never put in. Stop a stage just below it.")
                .About(support.Path);
        }

        if (support.Row is not Anchor)
        {
            return;
        }

        // Rankine's wedge from the last floor, at the least friction of the soil that is dug.
        var course = support.Course(0);
        double friction = works.Layers.Where(layer => layer.Top < works.LastFloor)
            .Min(layer => layer.Layer.Strength?.FrictionAngleDeg ?? 30);
        if (Math.Abs(course[1].X) < (works.LastFloor - course[1].Depth) * Math.Tan(double.DegreesToRadians(45 - (friction / 2))))
        {
            explanation.Warn(
                "grout_in_wedge", $"The grout body of '{support.Name}' starts within the active wedge, which it is meant to hold back.")
                .About($"{support.Path}.free_length_m");
        }

        if (course[^1].Depth > works.Depth)
        {
            explanation.Note("anchor_in_rock", $"'{support.Name}' reaches below the layers, where it is held fast.").About(support.Path);
        }

        if (double.IsInfinity(support.Row.Capacity))
        {
            explanation.Note(
                "anchor_capacity_unlimited", $"'{support.Name}' has no capacity, so it neither yields nor pulls out. Check its force.")
                .About($"{support.Path}.capacity_kn");
        }
    }
}
