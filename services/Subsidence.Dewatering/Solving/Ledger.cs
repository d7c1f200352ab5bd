using Subsidence.V1;

namespace Subsidence.Dewatering.Solving;

/// <summary>One source or sink of water.</summary>
/// <param name="feeding">The term of the balance under which it counts while it feeds the ground.</param>
internal sealed class Account(string feeding, string draining)
{
    private double _lastStep;

    public Account(string term)
        : this(term, term)
    {
    }

    /// <summary>At present, into the ground.</summary>
    public double Flow { get; set; }

    public double Fed { get; private set; }

    public double Drained { get; private set; }

    public IEnumerable<(string Name, double Volume)> Terms => [(feeding, Fed), (draining, -Drained)];

    /// <summary>It now drains at under half the mean rate of the last step, which was so many days long.</summary>
    public bool HasCollapsed(double lastDays) => _lastStep < -1e-9 && Flow * lastDays > _lastStep / 2;

    /// <summary>Counts a step by the same formula as storage, so that the two can agree exactly.</summary>
    /// <param name="memory">The weight of the step before.</param>
    public void Count(double days, double memory)
    {
        _lastStep = (days * Flow) + (memory * _lastStep);
        (Fed, Drained) = (Fed + Math.Max(0, _lastStep), Drained + Math.Max(0, -_lastStep));
    }

    public void Clear() => (Flow, Fed, Drained, _lastStep) = (0, 0, 0, 0);
}

internal static class Ledger
{
    /// <summary>Less than this is rounding, in m³.</summary>
    private const double Nothing = 1e-6;

    public static WaterBalance Balance(IEnumerable<(string Name, double Volume)> entries)
    {
        var terms = entries.GroupBy(entry => entry.Name, entry => entry.Volume)
            .Select(term => new BalanceTerm { Name = term.Key, VolumeM3 = term.Sum() }).ToList();
        double fed = terms.Sum(term => Math.Max(0, term.VolumeM3)), drained = terms.Sum(term => Math.Max(0, -term.VolumeM3));
        double greater = Math.Max(fed, drained);
        return new WaterBalance
        {
            Terms = { terms.Where(term => Math.Abs(term.VolumeM3) > 1e-9 * greater) },
            InM3 = fed,
            OutM3 = drained,
            Error = greater > Nothing ? Math.Abs(fed - drained) / greater : 0,
        };
    }
}
