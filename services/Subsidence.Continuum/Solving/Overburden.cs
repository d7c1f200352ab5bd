using Subsidence.Continuum.Meshing;
using Subsidence.Continuum.Soils;

namespace Subsidence.Continuum.Solving;

/// <summary>The weight of the ground, and the stresses that it starts with.</summary>
internal static class Overburden
{
    /// <summary>The mean unit weight of the half of an element's height that an integration point stands for.</summary>
    public static double UnitWeight(GroundModel model, Groundwater water, int point)
    {
        var element = model.Mesh.Elements[point / Quad.Points];
        var stratum = model.Section.Strata[element.Stratum];
        double across = Quad.Point(point % Quad.Points).Across, top = Math.Min(0, Quad.Down[point % Quad.Points]);
        double low = top + 1e-6, high = top + 1 - 1e-6;
        bool wetAbove = water.IsSaturated(element.At(across, low)), wetBelow = water.IsSaturated(element.At(across, high));
        for (int halving = 0; halving < 10 && wetAbove != wetBelow; halving++)
        {
            double middle = (low + high) / 2;
            (low, high) = water.IsSaturated(element.At(across, middle)) == wetAbove ? (middle, high) : (low, middle);
        }

        double upper = ((low + high) / 2) - top;
        return double.Lerp(stratum.MoistWeight, stratum.SaturatedWeight, (wetAbove ? upper : 0) + (wetBelow ? 1 - upper : 0));
    }

    /// <summary>The K0 procedure: vertical stress from the soil above, and horizontal stress in proportion.</summary>
    public static SoilState[] AtRest(GroundModel model)
    {
        var states = new SoilState[model.Soils.Length];
        double[] above = [0, 0];
        foreach (var (index, element) in model.Mesh.Elements.Index())
        {
            if (index > 0 && element.TopLeft.X != model.Mesh.Elements[index - 1].TopLeft.X)
            {
                above = [0, 0];
            }

            // Points 0 and 3 lie one above the other on the left, and 1 and 2 on the right.
            for (int side = 0; side < 2; side++)
            {
                int upper = (index * Quad.Points) + side, lower = (index * Quad.Points) + 3 - side;
                double half = element.Height(Quad.Point(side).Across) / 2;
                double first = half * UnitWeight(model, model.Section.Water, upper),
                    second = half * UnitWeight(model, model.Section.Water, lower);
                states[upper] = Under(model, upper, above[side] + (first * (1 - Quad.Gauss)));
                states[lower] = Under(model, lower, above[side] + first + (second * Quad.Gauss));
                above[side] += first + second;
            }
        }

        return states;
    }

    /// <summary>
    /// Stresses from putting the weight on ground that is elastic, with the Poisson's ratio that gives K0 on level strata.
    /// </summary>
    public static SoilState[] ByGravity(GroundModel model, CancellationToken cancellation)
    {
        var resting = AtRest(model);
        var elastic = new GroundModel(model.Section with
        {
            Strata = [.. model.Section.Strata.Select((stratum, index) => stratum with { SoilAt = StandIn(index), Permeability = null })],
            Supports = [],
        });
        var rest = new Phase(model.Section.Water);
        var loaded = elastic.Advance(elastic.StateOf(new SoilState[resting.Length]), rest, rest, true, cancellation).State;
        return [.. loaded.Points.Select((state, point) => model.Soils[point].AtRest(state.Stress, Greatest(model, point, state.Stress.Y)))];

        Func<double, Soil> StandIn(int stratum)
        {
            double k0 = Math.Min(0.98, model.Section.Strata[stratum].K0(1)), poisson = k0 / (1 + k0);
            double shear = Enumerable.Range(0, resting.Length).Where(point => model.Mesh.Elements[point / Quad.Points].Stratum == stratum)
                .Select(point => model.Soils[point].StiffnessAt(resting[point]).Shear).DefaultIfEmpty(1).Average();

            // Stiff enough that no ground sinks out of its own mesh; only the ratios between strata matter.
            var soil = new LinearSoil(1e6 * shear * (1 + poisson), poisson);
            return _ => soil;
        }
    }

    private static double Greatest(GroundModel model, int point, double vertical) =>
        Math.Max(vertical, model.StratumOf(point / Quad.Points).Preconsolidation(model.Points.Places[point], vertical));

    private static SoilState Under(GroundModel model, int point, double total)
    {
        double vertical = Math.Max(0, total - model.Section.Water.Pressure(model.Points.Places[point]));
        double greatest = Greatest(model, point, vertical);
        double horizontal = vertical > 0 ? vertical * model.StratumOf(point / Quad.Points).K0(greatest / vertical) : 0;
        if (model.Soils[point].Strength is { } strength)
        {
            // No soil rests beyond its active or its passive pressure.
            double active = (vertical - strength.DrainedDeviator(0)) * (1 - strength.SinFriction) / (1 + strength.SinFriction);
            active = Math.Max(active, vertical - (2 * strength.Limit));
            horizontal = Math.Min(Math.Max(horizontal, active), vertical + strength.Deviator(vertical));
        }

        return model.Soils[point].AtRest(new(horizontal, vertical, horizontal, 0), greatest);
    }
}
