using Subsidence.Foundations.Bearing;
using Subsidence.Foundations.Loads;
using Subsidence.Foundations.Slopes;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.BuildingCode;

/// <summary>All that one combination puts on a base, kept apart by whether it holds the base down.</summary>
/// <param name="Lateral">The horizontal forces, and the moments at the base.</param>
internal record struct BaseForces(Resultant Down, Resultant Up, ColumnLoad Lateral)
{
    public readonly Resultant Net => Down - Up + new Resultant(0, Lateral.MomentX, Lateral.MomentY);

    public readonly double Horizontal => double.Hypot(Lateral.AlongX, Lateral.AlongY);

    /// <param name="load">At the level of the base.</param>
    public void Add(ColumnLoad load, Rectangle column)
    {
        Down += Resultant.At(Math.Max(0, load.Vertical), column.X, column.Y);
        Up += Resultant.At(Math.Max(0, -load.Vertical), column.X, column.Y);
        Lateral = Lateral.Plus(load with { Vertical = 0 });
    }

    /// <summary>As the bearing equation takes it, along the shorter and the longer side of the plan.</summary>
    public readonly BaseLoad On(Rectangle plan)
    {
        double x = (Net.TimesX / Net.Force) - plan.X, y = (Net.TimesY / Net.Force) - plan.Y;
        return plan.SizeX <= plan.SizeY
            ? new(Net.Force, Lateral.AlongX, Lateral.AlongY, x, y)
            : new(Net.Force, Lateral.AlongY, Lateral.AlongX, y, x);
    }
}

/// <summary>Bearing, sliding, overturning and uplift, by safety factors or by resistance factors.</summary>
internal sealed class Stability(DesignSite site)
{
    private readonly SafetyFactors _safety = site.Design.SafetyFactors ?? new();
    private readonly ResistanceFactors _resistance = site.Design.ResistanceFactors ?? new();
    private readonly BaseResistance _base = site.Design.Sliding ?? new();

    /// <summary>The share of the ultimate pressure that may be used.</summary>
    public double OnBearing => ByFactors ? (_resistance.HasBearing ? _resistance.Bearing : 0.45) : 1 / site.Bearing!.SafetyFactor;

    /// <summary>Whether anything tells what holds a base from sliding.</summary>
    public bool KnowsSliding => _base.HasFrictionAngleDeg || site.Soil?.At(site.Depth).Layer.Strength is not null;

    private bool ByFactors => site.Loading.ByFactors;

    /// <summary>Whether any pressure can balance the loads.</summary>
    public static bool Balances(CheckSheet sheet, Rectangle plan, in BaseForces forces, string combination)
    {
        double outwardness = RigidBase.Outwardness(plan, forces.Net);
        bool inside = outwardness < 1 - 1e-6;
        sheet.Add(
            Guideline.Equilibrium, inside ? (outwardness < 1e-9 ? 0 : outwardness) : Math.Clamp(outwardness, 1.001, 999), 1, combination);
        return inside;
    }

    /// <param name="widest">The ultimate pressure that the building's width would give, where that width applies.</param>
    public BearingCheck Bearing(BearingBed bed, double widest = double.PositiveInfinity) => new(bed, OnBearing, site.IsCohesive, widest);

    /// <param name="concrete">The area on which water pushes, and its centre.</param>
    public void SlidingAndOverturning(
        CheckSheet sheet, Rectangle plan, Resultant concrete, in BaseForces forces, double contactArea, string combination)
    {
        double water = site.WaterPressure;
        var up = forces.Up + new Resultant(water * concrete.Force, water * concrete.TimesX, water * concrete.TimesY);
        if (KnowsSliding)
        {
            double pressing = Math.Max(0, forces.Down.Force - up.Force), grip = Grip(pressing, contactArea);
            double held = ByFactors
                ? ((_resistance.HasSliding ? _resistance.Sliding : 0.8) * grip)
                    + ((_resistance.HasPassivePressure ? _resistance.PassivePressure : 0.45) * _base.PassiveForceKn)
                : (grip + _base.PassiveForceKn) / (_safety.HasSliding ? _safety.Sliding : 1.5);
            if (sheet.Add(Guideline.Sliding, forces.Horizontal, held, combination))
            {
                sheet.Detail(Guideline.Sliding, $"V = {Rounded(pressing, 5)} kN, Rs = {Rounded(grip, 5)} kN");
            }
        }

        double share = ByFactors
            ? (_resistance.HasOverturning ? _resistance.Overturning : 0.5)
            : 1 / (_safety.HasOverturning ? _safety.Overturning : 2);
        var (down, lateral) = (forces.Down, forces.Lateral);
        void Edge(double driving, double resisting) => sheet.Add(Guideline.Overturning, driving, share * resisting, combination);

        Edge((up.Force * plan.Right) - up.TimesX + lateral.MomentX, (down.Force * plan.Right) - down.TimesX);
        Edge(up.TimesX - (up.Force * plan.Left) - lateral.MomentX, down.TimesX - (down.Force * plan.Left));
        Edge((up.Force * plan.Far) - up.TimesY + lateral.MomentY, (down.Force * plan.Far) - down.TimesY);
        Edge(up.TimesY - (up.Force * plan.Near) - lateral.MomentY, down.TimesY - (down.Force * plan.Near));
    }

    public void Uplift(CheckSheet sheet, double area, double deadLoad) =>
        sheet.Add(Guideline.Uplift, site.WaterPressure * area, deadLoad / (_safety.HasUplift ? _safety.Uplift : 1.5), "unfactored");

    /// <summary>The checks that concern the site and no one footing.</summary>
    public void Site(CheckSheet sheet, CancellationToken cancellation)
    {
        if (site.Design.HasExitGradient)
        {
            double critical = (site.Soil!.At(site.Depth).SaturatedUnitWeight / site.Soil.WaterUnitWeight) - 1;
            sheet.Add(Guideline.Piping, site.Design.ExitGradient, critical / (_safety.HasPiping ? _safety.Piping : 4), "unfactored");
        }

        if (site.Design.OverallStabilityCase != FoundationDesign.OverallStabilityOneofCase.None)
        {
            double needed = ByFactors
                ? 1 / (_resistance.HasOverallStability ? _resistance.OverallStability : 0.66)
                : _safety.HasOverallStability ? _safety.OverallStability : 1.5;
            var slip = site.Design.Slope is null ? null : SlopeJob.Calculate(site.Design.Slope, cancellation);

            // Each of a slope's checks is of one shape of slip, and has its safety factor as the capacity.
            double least = slip?.Checks.Min(check => check.Capacity) ?? site.Design.OverallSafetyFactor;
            sheet.Add(Guideline.Overall, needed, least, slip is null ? "" : "the critical slip");
        }
    }

    // Rs: the least of the states of drainage that the soil under the base can be in.
    private double Grip(double pressing, double contactArea)
    {
        var drainage = site.Bearing?.Settings.Drainage ?? BearingDrainage.Unspecified;
        var stratum = site.Soil?.At(site.Depth);
        double In(bool undrained)
        {
            var (degrees, cohesion) = stratum is null ? default : Wedge.StrengthOf(stratum, site.Depth, undrained);
            double angle = _base.HasFrictionAngleDeg ? _base.FrictionAngleDeg : degrees * 2 / 3;
            return degrees == 0 && cohesion > 0
                ? cohesion * contactArea
                : (pressing * Math.Tan(double.DegreesToRadians(angle))) + (_base.AdhesionKpa * contactArea);
        }

        return Math.Min(In(drainage == BearingDrainage.Undrained), In(drainage != BearingDrainage.Drained));
    }
}
