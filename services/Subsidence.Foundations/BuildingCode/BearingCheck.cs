using Subsidence.Foundations.Bearing;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.BuildingCode;

/// <summary>The code's check of the pressure on the ground, in each state of drainage and on any weak layer.</summary>
/// <param name="Share">Of the ultimate pressure, that may be used.</param>
/// <param name="IsCohesive">Whether the soil is purely cohesive, where a given capacity leaves no wedge to tell.</param>
/// <param name="Widest">The ultimate pressure that the building's width would give, where that width applies.</param>
internal readonly record struct BearingCheck(BearingBed Bed, double Share, bool IsCohesive, double Widest = double.PositiveInfinity)
{
    /// <param name="load">On the bed's own footprint.</param>
    /// <param name="leastPressure">The load over the concrete in contact, where that may be more than over the effective area.</param>
    /// <param name="rigidPeak">0 under a flexible base.</param>
    public void Add(CheckSheet sheet, BaseLoad load, double leastPressure, double rigidPeak, string combination = "")
    {
        for (int state = 0; state < Math.Max(1, Bed.States.Length); state++)
        {
            var capacity = Bed.Site.IsGiven ? Bed.Under(load) : Bed.In(Bed.States[state], load, Bed.Site.Method);
            bool cohesive = Bed.Site.IsGiven ? IsCohesive : Bed.States[state].Friction == 0;
            double mean = Bed.Site.IsGiven || capacity.Base.Area <= 0
                ? leastPressure
                : Math.Max(leastPressure, load.Vertical / capacity.Base.Area);
            double ultimate = Math.Min(capacity.Ultimate, Widest);
            if (sheet.Add(Guideline.Bearing, cohesive ? Math.Max(mean, rigidPeak) : mean, Share * ultimate, combination))
            {
                sheet.Detail(
                    Guideline.Bearing,
                    $"V = {Rounded(load.Vertical, 5)} kN, H = {Rounded(load.Horizontal, 4)} kN, A′ = {Rounded(capacity.Base.Area, 4)} m², "
                    + $"q_ult = {Rounded(ultimate, 5)} kPa{(Widest < capacity.Ultimate ? " with the building's width" : "")}");
            }
        }

        AddWeakLayer(sheet, load, combination);
    }

    public void AddWeakLayer(CheckSheet sheet, BaseLoad load, string combination)
    {
        if (Bed.WeakLayer is { } weak && EffectiveBase.Of(Bed.Footprint, load).Area is > 0 and var area)
        {
            sheet.Add(Guideline.WeakLayer, load.Vertical / area, Share * weak.UltimateUnder(load), combination);
        }
    }
}
