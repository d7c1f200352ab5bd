using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Core.Time;
using Subsidence.Foundations.Bearing;
using Subsidence.Foundations.CoastalManual;
using Subsidence.Foundations.Footings;
using Subsidence.Foundations.Soil;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.Coastal;

/// <summary>One footing by the coastal manual: what its methods share, and their place in a footing's result.</summary>
internal sealed class CoastalFooting
{
    private CoastalFooting(FootingRequest request, SoilProfile soil) =>
        (Request, Strata, Base, Load) = (request, new(request.Ground, soil), Footprint.Of(request.Footing), BaseLoad.Of(request.Load));

    public FootingRequest Request { get; }

    public CoastalSettings Settings => Request.Coastal;

    public Strata Strata { get; }

    public Footprint Base { get; }

    public BaseLoad Load { get; }

    public BasePlan Plan =>
        new(
            Base.Width,
            Base.Shape switch { FootingShape.Strip => 0, FootingShape.Circle => 1, _ => Base.Width / Base.Length },
            Base.Depth,
            Base.Shape == FootingShape.Circle);

    /// <summary>Null with no vertical load.</summary>
    public double? PressureKpa => Load.Vertical > 0 ? Load.Vertical / Base.Area : null;

    public double? NetPressureKpa => Settings.Settlement is { HasPressureKpa: true } given ? given.PressureKpa
        : PressureKpa is double gross ? Math.Max(0, gross - Strata.EffectiveStress(Base.Depth)) : null;

    /// <summary>Adds the manual's methods to a footing's result, if they were asked for.</summary>
    public static void AddTo(
        FootingResult result, FootingRequest request, SoilProfile? soil, double allowableSettlementM, Explanation explanation,
        CancellationToken cancellation)
    {
        if (Read(request, soil) is not { } footing)
        {
            return;
        }

        var (sheet, coastal) = (new Worksheet(explanation), result.Coastal = new());
        new CoastalBearing(footing, sheet, cancellation).AddTo(coastal);
        if (footing.Load.Horizontal > 0)
        {
            BaseSliding.AddTo(coastal, footing, sheet);
        }

        string settles = footing.Settings.Settlement is null
            ? ""
            : Judge(new CoastalConsolidation(footing, sheet).AddTo(coastal), allowableSettlementM, sheet);
        OutwardMovement.AddTo(coastal, footing, sheet);
        UnevenSettlement.AddTo(coastal, footing.Settings, sheet);
        if (footing.Settings.Boreholes is not null)
        {
            BoreholePlan.AddTo(coastal, footing, sheet);
        }

        sheet.Omit("coastal_liquefaction", "2-6-6", "Liquefaction, and other loss of strength in an earthquake.");
        sheet.Omit("vibration", "5-6", "Settlement and resonance under vibrating machines.");
        result.Checks.Add(sheet.Checks);
        result.NotChecked.Add(sheet.Omitted);
        if (sheet.Checks.Count > 0)
        {
            result.Passes = (!result.HasPasses || result.Passes) && sheet.Passes;
            result.Utilisation = Math.Max(result.Utilisation, sheet.Checks.Max(check => check.Utilisation));
        }

        string allows = coastal.HasAllowablePressureKpa
            ? $" The coastal manual allows {Rounded(coastal.AllowablePressureKpa)} kPa under a central load."
            : "";
        result.Summary += $"{allows}{settles}";
    }

    /// <summary>The share of the base's pressure that reaches a depth below its middle [5-1].</summary>
    /// <param name="spreadDeg">Null for Boussinesq's.</param>
    public double Influence(double belowM, double? spreadDeg = null)
    {
        double width = Base.Width;
        if (spreadDeg is double angle)
        {
            double wider = 2 * belowM * Degrees.Tan(angle), length = Base.Shape == FootingShape.Circle ? width : Base.Length;
            return width / (width + wider) * (Base.Shape == FootingShape.Strip ? 1 : length / (length + wider));
        }

        double half = Math.Atan2(width / 2, belowM);
        return Base.Shape switch
        {
            FootingShape.Strip => ((2 * half) + Math.Sin(2 * half)) / Math.PI,
            FootingShape.Circle => 1 - Math.Pow(Math.Cos(half), 3),
            _ => StressSpread.Boussinesq.UnderCentre(Base.Plan, belowM),
        };
    }

    /// <summary>Null where the manual's methods were not asked for.</summary>
    /// <exception cref="InvalidInputException">With the faults of their settings.</exception>
    public static CoastalFooting? Read(FootingRequest request, SoilProfile? soil)
    {
        if (request.Coastal is null)
        {
            return null;
        }

        var faults = new Faults();
        faults.Require(soil is not null, "ground", "is missing, and the coastal methods need it.");
        faults.ThrowIfAny();
        var footing = new CoastalFooting(request, soil!);
        var settings = footing.Settings;
        faults.Require(
            footing.Base.Depth <= footing.Base.Width,
            "footing.depth_m",
            "is more than the width, so the coastal manual does not count it as shallow. Check it as a caisson.");
        BaseBearing.Check(footing.Strata, footing.Plan, "", faults);
        bool loaded = footing.NetPressureKpa is not null;
        faults.Require(
            loaded || settings is { Settlement: null, LateralMovement: null },
            "load.vertical_kn",
            "is missing. Give it, or coastal.settlement.pressure_kpa.");
        faults.Require(
            footing.Load.Horizontal > 0 || settings.Sliding is null, "coastal.sliding", "is given, but the load has no horizontal part.");
        CoastalConsolidation.Check(footing, faults);
        OutwardMovement.Check(footing, faults);
        UnevenSettlement.Check(settings, faults);
        BoreholePlan.Check(footing, faults);
        faults.ThrowIfAny();
        return footing;
    }

    // The manual sets no limit, so its figure is no check. But it alone has creep, and may be far the greater.
    private static string Judge(CoastalSettlementPoint last, double allowableM, Worksheet sheet)
    {
        string when = last.TimeDays > 0 ? $"in {Rounded(last.TimeDays / Clock.DaysPerYear)} years" : "in the end";
        string creep = last.SecondaryM > 0 ? $", with {Rounded(1000 * last.SecondaryM)} mm of creep" : "";
        string settles = $"By the coastal manual the footing settles {Rounded(1000 * last.TotalM)} mm {when}{creep}";
        if (last.TotalM > allowableM)
        {
            sheet.Warn("coastal_settlement_exceeds", "5-3", $"{settles}, which is more than the {Rounded(1000 * allowableM)} mm allowed.")
                .About("coastal.settlement").With("settlement_m", last.TotalM);
        }

        return $" {settles}.";
    }
}
