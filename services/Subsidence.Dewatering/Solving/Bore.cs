using Subsidence.Dewatering.Site;

namespace Subsidence.Dewatering.Solving;

/// <summary>One cell that a well draws on. Its flow is the conductance times the fall of discharge potential into the well.</summary>
/// <param name="potentialAt">The cell's potential, and its slope, for water at a level.</param>
internal sealed class Inlet(int cell, double conductance, Func<double, (double Value, double Slope)> potentialAt)
{
    public int Cell => cell;

    public double Conductance => conductance;

    /// <summary>The cell's present potential, which the model sets.</summary>
    public double Potential { get; set; }

    /// <summary>Into the well.</summary>
    public double Flow { get; private set; }

    public bool IsOpen { get; private set; }

    /// <summary>By how much that flow falls as the water in the well rises.</summary>
    public double Slope { get; private set; }

    /// <param name="direction">1 for pumping, -1 for recharge and 0 for either way.</param>
    public void Draw(double level, int direction)
    {
        var (value, slope) = potentialAt(level);
        double flow = conductance * (Potential - value);
        IsOpen = flow * direction >= 0;
        (Flow, Slope) = IsOpen ? (flow, conductance * slope) : (0, 0);
    }

    public void Shut() => (Flow, Slope, IsOpen) = (0, 0, false);

    public void Scale(double factor) => Flow *= factor;
}

/// <summary>
/// A well within a grid. The water in it has one level, at which the inlets together give the rate, unless that is beyond the
/// pump's limit. No inlet flows against the pump.
/// </summary>
internal sealed class Bore(Pump pump, Inlet[] inlets) : IPumpState
{
    private Duty _setting;
    private Mode _mode;

    private enum Mode
    {
        Idle,
        AtLimit,
        AtRate,
    }

    public Pump Pump { get; set; } = pump;

    public Inlet[] Inlets { get; set; } = inlets;

    public Account Account { get; } = new("recharge_wells", "wells");

    /// <summary>The level of the ground's water at the screen, which an idle well shows.</summary>
    public required Gauge Standing { get; init; }

    public double Rate => 0 - Account.Flow;

    public double Level => _mode == Mode.Idle ? Math.Max(-Pump.ScreenBottom, Standing()) : PumpedLevel;

    public bool IsDry { get; private set; }

    public double Volume => Account.Drained - Account.Fed;

    /// <summary>Its last mode comes from an iteration of the same step.</summary>
    public bool IsSteered { get; set; }

    /// <summary>It was held at its limit for one iteration, so its flows are not yet true.</summary>
    public bool IsForced { get; private set; }

    private double PumpedLevel { get; set; }

    public void Prepare(double day) => _setting = Pump.Before(day);

    /// <summary>Finds each inlet's flow from the inlets' potentials.</summary>
    public void Draw()
    {
        double rate = _setting.Rate ?? Pump.Capacity, bottom = -Pump.ScreenBottom;
        int direction = Math.Sign(rate);
        double limit = rate > 0 ? Math.Max(bottom, -_setting.WaterDepth ?? bottom) : -_setting.WaterDepth ?? double.PositiveInfinity;
        double most = rate == 0 || Inlets.Length == 0 ? 0 : (double.IsFinite(limit) ? direction * FlowAt(limit, direction) : limit);
        var mode = most <= 0 ? Mode.Idle : (most <= Math.Abs(rate) ? Mode.AtLimit : Mode.AtRate);

        // Between idle and the full rate lies a narrow ramp, which Newton's method would leap for ever in both directions.
        IsForced = IsSteered && double.IsFinite(limit) && (mode, _mode) is (Mode.Idle, Mode.AtRate) or (Mode.AtRate, Mode.Idle);
        (_mode, PumpedLevel) = (IsForced ? Mode.AtLimit : mode, mode == Mode.AtRate && !IsForced ? PumpedLevel : limit);
        IsDry = _setting.Rate > 0 && limit <= bottom && most < rate * (1 - 1e-6);
        if (_mode == Mode.AtRate)
        {
            Meet(rate, limit);
        }
        else if (IsForced)
        {
            FlowAt(limit, 0);
        }
        else if (_mode == Mode.Idle)
        {
            Array.ForEach(Inlets, inlet => inlet.Shut());
            PumpedLevel = bottom;
        }

        Account.Flow = -Inlets.Sum(inlet => inlet.Flow);
    }

    /// <summary>Gives the slopes of the inlets' flows against their potentials.</summary>
    /// <param name="lose">More leaves the ground from this inlet.</param>
    /// <param name="pass">More enters the well by the first inlet, and so much less by the second.</param>
    public void Linearise(Action<Inlet, double> lose, Action<Inlet, Inlet, double> pass)
    {
        double total = Inlets.Sum(inlet => inlet.Slope);
        foreach (var inlet in Inlets.Where(inlet => inlet.IsOpen))
        {
            if (_mode == Mode.AtLimit || total <= 0)
            {
                lose(inlet, inlet.Conductance);
                continue;
            }

            foreach (var other in Inlets)
            {
                if (other != inlet && other.Slope > 0)
                {
                    pass(inlet, other, inlet.Conductance * other.Slope / total);
                }
            }
        }
    }

    private double FlowAt(double level, int direction)
    {
        double flow = 0;
        foreach (var inlet in Inlets)
        {
            inlet.Draw(level, direction);
            flow += inlet.Flow;
        }

        return flow;
    }

    // Newton's method within a bracket, which widens while one end is unknown.
    private void Meet(double rate, double limit)
    {
        int direction = Math.Sign(rate);
        var (low, high) = rate > 0 ? (limit, double.PositiveInfinity) : (double.NegativeInfinity, limit);
        double level = Math.Clamp(double.IsFinite(PumpedLevel) ? PumpedLevel : 0, low, high), stride = 1, flow;
        for (int trial = 0; Math.Abs((flow = FlowAt(level, direction)) - rate) > 1e-10 * Math.Abs(rate) && trial < 200; trial++)
        {
            (low, high) = flow > rate ? (level, high) : (low, level);
            double next = level + ((flow - rate) / Inlets.Sum(inlet => inlet.Slope));
            if (high - low < 1e-13 * (1 + Math.Abs(level)))
            {
                break;
            }

            stride *= 2;
            level = next > low && next < high && Math.Abs(next - level) <= 8 * stride ? next
                : double.IsFinite(high - low) ? (low + high) / 2 : level + (flow > rate ? stride : -stride);
        }

        PumpedLevel = level;
        Array.ForEach(Inlets, inlet => inlet.Scale(flow == 0 ? 0 : rate / flow));
    }
}
