using MathNet.Numerics;
using Subsidence.Dewatering.Site;

namespace Subsidence.Dewatering.Wells;

/// <summary>A change in a well's rate.</summary>
internal readonly record struct RateChange(double Day, double Rate)
{
    public static RateChange[] Of(Duty[] settings) =>
    [
        .. settings.Select(
            (setting, index) => new RateChange(setting.Day, (setting.Rate ?? 0) - (index > 0 ? settings[index - 1].Rate ?? 0 : 0)))
            .Where(change => change.Rate != 0),
    ];
}

/// <summary>Where one well's water has come from: rates at present, and volumes since the start.</summary>
internal readonly record struct Supply(double RiverRate, double River, double Leakage, double Storage, double Pumped, double Injected)
{
    public IEnumerable<(string Name, double Volume)> Terms =>
    [
        ("storage", Storage), ("wells", -Pumped), ("recharge_wells", Injected), (River >= 0 ? "rivers_in" : "rivers_out", River),
        ("leakage", Leakage),
    ];
}

/// <summary>An even aquifer without end, or with one straight boundary, in which the effects of rates and images add up.</summary>
/// <param name="Diffusivity">T/S.</param>
/// <param name="LeakageFactor">√(Tc); infinite with no leakage.</param>
/// <param name="Image">The sign of a well's image: -1 in a river, 1 in a barrier and 0 with no boundary.</param>
internal sealed record OpenAquifer(double Diffusivity, double LeakageFactor, int Image)
{
    /// <summary>The fall of discharge potential, which in a confined aquifer is T times the drawdown.</summary>
    /// <param name="day">Infinite for the steady state.</param>
    public double Fall(RateChange[] changes, double distance, double imageDistance, double day)
    {
        double sum = 0;
        foreach (var (start, rate) in changes)
        {
            sum += day > start ? rate * Response(distance, imageDistance, day - start) : 0;
        }

        return sum / (4 * Math.PI);
    }

    /// <summary>In a steady state the volumes are those of one day.</summary>
    /// <param name="bank">The well's distance from the boundary.</param>
    public Supply SupplyOf(RateChange[] changes, double bank, double day)
    {
        if (double.IsInfinity(day))
        {
            double rate = changes.Sum(change => change.Rate), river = Image < 0 ? rate * Math.Exp(-bank / LeakageFactor) : 0;
            return new(river, river, rate - river, 0, Math.Max(0, rate), Math.Max(0, -rate));
        }

        Supply total = default;
        double present = 0;
        foreach (var (index, (start, rate)) in changes.TakeWhile(change => change.Day < day).Index())
        {
            var unit = UnitSupply(bank, day - start);
            double volume = (present += rate) * (Math.Min(day, index + 1 < changes.Length ? changes[index + 1].Day : day) - start);
            total = new(
                total.RiverRate + (rate * unit.RiverRate),
                total.River + (rate * unit.River),
                total.Leakage + (rate * unit.Leakage),
                total.Storage + (rate * unit.Storage),
                total.Pumped + Math.Max(0, volume),
                total.Injected + Math.Max(0, -volume));
        }

        return total;
    }

    private double Response(double distance, double imageDistance, double days)
    {
        double At(double radius) => WellFunction.Hantush(radius * radius / (4 * Diffusivity * days), radius / LeakageFactor);

        // Thiem's and Dupuit's steady state, in which each term alone is infinite.
        return double.IsInfinity(days) && double.IsInfinity(LeakageFactor) ? 2 * Math.Log(imageDistance / distance)
            : At(distance) + (Image == 0 ? 0 : Image * At(imageDistance));
    }

    // Follows the water of each instant of pumping: storage gives it first, and is then refilled by the river (Glover) or by leakage.
    // Each term is its own integral, by Simpson's rule in the logarithm of age, so their sum is a check.
    private Supply UnitSupply(double bank, double days)
    {
        const int Panels = 500;
        double leaking = Diffusivity / (LeakageFactor * LeakageFactor), arrival = bank * bank / (4 * Diffusivity);
        double youngest = Math.Min(1e-9 * Math.Min(days, 1 / leaking), Image < 0 ? arrival / 50 : days),
            step = Math.Log(days / youngest) / Panels;
        Supply sum = default;
        for (int index = 0; index <= Panels; index++)
        {
            double age = youngest * Math.Exp(index * step), reach = Math.Sqrt(arrival / age);
            double weight = (index is 0 or Panels ? 1 : 2 + (2 * (index % 2))) * step / 3 * age * Math.Exp(-leaking * age);
            double stored = Image < 0 ? weight * SpecialFunctions.Erf(reach) : weight;
            double arriving = Image < 0 ? weight * reach * Math.Exp(-reach * reach) / (Math.Sqrt(Math.PI) * age) : 0;
            sum = new(
                sum.RiverRate + arriving, sum.River + (arriving * (days - age)), sum.Leakage + (stored * leaking * (days - age)),
                sum.Storage + stored, 0, 0);
        }

        return sum;
    }
}
