using Subsidence.Dewatering.Site;
using Subsidence.V1;

namespace Subsidence.Dewatering.Solving;

/// <summary>Reads a level of the water at the present moment: its height above the ground surface, so mostly negative.</summary>
internal delegate double Gauge();

/// <summary>What a pump is doing at the present moment.</summary>
internal interface IPumpState
{
    /// <summary>The rate that it achieves; negative for recharge.</summary>
    double Rate { get; }

    /// <summary>Of the water within it.</summary>
    double Level { get; }

    /// <summary>It gives less than its rate, with the water at the bottom of its screen.</summary>
    bool IsDry { get; }

    /// <summary>Pumped since day 0, less injected.</summary>
    double Volume { get; }
}

/// <summary>Flow at a site, which can be stepped through time and read as it goes.</summary>
internal abstract class FlowModel(FlowSite site)
{
    public FlowSite Site => site;

    public virtual int CellCount => 0;

    /// <summary>One for each of the site's pumps.</summary>
    public abstract IReadOnlyList<IPumpState> Pumps { get; }

    /// <summary>In plan each river; in section the left edge, the right edge and each pond.</summary>
    public abstract IReadOnlyList<Account> Boundaries { get; }

    public Account Pit { get; } = new("pit");

    /// <summary>Yields the index of each tick as the model reaches it, starting with the state at rest.</summary>
    public abstract IEnumerable<int> Run(Timeline timeline, CancellationToken cancellation);

    /// <summary>The water table of an aquifer, or the head at its top where it is full.</summary>
    public abstract Gauge InAquifer(Place place, int aquifer);

    /// <summary>A piezometer with its tip at a depth. One that is dry reads the water beneath it.</summary>
    public abstract Gauge AtDepth(Place place, double depth);

    /// <summary>From day 0 to the present.</summary>
    public abstract WaterBalance Balance();
}
