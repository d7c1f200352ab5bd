namespace Subsidence.Cluster.Grains;

/// <summary>Keyed by run id, so that one silo at a time drives a run.</summary>
[Alias("run")]
internal interface IRunGrain : IGrainWithStringKey
{
    /// <summary>Drives the run from where the store has it, unless that is already under way. Returns at once.</summary>
    [Alias("resume")]
    [ResponseTimeout("00:00:05")]
    Task ResumeAsync();

    [Alias("stop")]
    [ResponseTimeout("00:00:05")]
    Task StopAsync();
}

/// <summary>Keeps no state of its own. The sweeps' calls keep it active for as long as its run lasts.</summary>
[GrainType("run")]
internal sealed class RunGrain(RunDriver driver) : Grain, IRunGrain, IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private Task _driving = Task.CompletedTask;

    public Task ResumeAsync()
    {
        if (_driving.IsCompleted)
        {
            string runId = this.GetPrimaryKeyString();
            var stop = _stop.Token;
            _driving = Task.Run(() => driver.DriveAsync(runId, stop), CancellationToken.None);
        }

        return Task.CompletedTask;
    }

    public Task StopAsync()
    {
        DeactivateOnIdle();
        return _stop.CancelAsync();
    }

    public override async Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        await _stop.CancelAsync();
        await _driving.WaitAsync(cancellationToken);
    }

    // A silo that is torn down may dispose a grain without deactivating it.
    public void Dispose() => _stop.Cancel();
}
