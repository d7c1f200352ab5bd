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

    /// <summary>An open inlet passes water either way, and a shut one none.</summary>
    public bool IsOpen { get; set; }

    /// <summary>By how much that flow falls as the water in the well rises.</summary>
    public double Slope { get; private set; }

    /// <summary>What would flow if it were open.</summary>
    public double FlowAt(double level) => conductance * (Potential - potentialAt(level).Value);

    public void Draw(double level)
    {
        var (value, slope) = IsOpen ? potentialAt(level) : (Potential, 0);
        (Flow, Slope) = (conductance * (Potential - value), conductance * slope);
    }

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

    /// <summary>It was held at its limit for one iteration, or some inlet is wrongly open or shut, so its flows are not yet true.</summary>
    public bool IsForced { get; private set; }

    private double PumpedLevel { get; set; }

    public void Prepare(double day)
    {
        var setting = Pump.Before(day);
        (_setting, _mode) = (setting, setting == _setting ? _mode : Mode.Idle);
    }

    /// <summary>
    /// Finds each inlet's flow from the inlets' potentials. Inlets are opened and shut by the level that the last iteration's open
    /// ones now give, which is an active-set method; finding both at once would send all the flow to one cell after another.
    /// </summary>
    public void Draw()
    {
        double rate = _setting.Rate ?? Pump.Capacity, bottom = -Pump.ScreenBottom;
        int direction = Math.Sign(rate);
        double limit = rate > 0 ? Math.Max(bottom, -_setting.WaterDepth ?? bottom) : -_setting.WaterDepth ?? double.PositiveInfinity;
        double Most() => !Inlets.Any(inlet => inlet.IsOpen) ? 0 : (double.IsFinite(limit) ? direction * FlowAt(limit) : limit);
        double level = rate != 0 && _mode == Mode.AtRate && Most() > Math.Abs(rate) ? Meet(rate, limit) : limit;
        Array.ForEach(Inlets, inlet => inlet.IsOpen = rate != 0 && (double.IsInfinity(level) || direction * inlet.FlowAt(level) >= 0));
        double most = Most();
        var mode = most <= 0 ? Mode.Idle : (most <= Math.Abs(rate) ? Mode.AtLimit : Mode.AtRate);

        // Between idle and the full rate lies a narrow ramp, which Newton's method would leap for ever in both directions.
        bool leaps = IsSteered && double.IsFinite(limit) && (mode, _mode) is (Mode.Idle, Mode.AtRate) or (Mode.AtRate, Mode.Idle);
        Array.ForEach(Inlets, inlet => inlet.IsOpen = leaps || (mode != Mode.Idle && inlet.IsOpen));
        _mode = leaps ? Mode.AtLimit : mode;
        IsDry = _setting.Rate > 0 && limit <= bottom && most < rate * (1 - 1e-6);
        if (_mode == Mode.AtRate)
        {
            Meet(rate, limit);
        }
        else
        {
            FlowAt(PumpedLevel = double.IsFinite(limit) ? limit : bottom);
        }

        Account.Flow = -Inlets.Sum(inlet => inlet.Flow);
        double Wrong(Inlet inlet) => Math.Max(0, direction * (inlet.IsOpen ? -inlet.Flow : inlet.FlowAt(PumpedLevel)));
        IsForced = leaps || (_mode != Mode.Idle && Inlets.Sum(Wrong) > 1e-3 * Math.Abs(Account.Flow));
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

    private double FlowAt(double level)
    {
        double flow = 0;
        foreach (var inlet in Inlets)
        {
            inlet.Draw(level);
            flow += inlet.Flow;
        }

        return flow;
    }

    // Newton's method within a bracket, which widens while one end is unknown.
    private double Meet(double rate, double limit)
    {
        var (low, high) = rate > 0 ? (limit, double.PositiveInfinity) : (double.NegativeInfinity, limit);
        double level = Math.Clamp(double.IsFinite(PumpedLevel) ? PumpedLevel : 0, low, high), stride = 1, flow;
        for (int trial = 0; Math.Abs((flow = FlowAt(level)) - rate) > 1e-10 * Math.Abs(rate) && trial < 200; trial++)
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

        Array.ForEach(Inlets, inlet => inlet.Scale(flow == 0 ? 0 : rate / flow));
        return PumpedLevel = level;
    }
}
