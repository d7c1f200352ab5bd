namespace Subsidence.Cluster.Runs;

/// <summary>Tells the grains what the store already says. A message that is lost costs time and nothing else.</summary>
public interface IRunScheduler
{
    Task ResumeAsync(string runId);

    Task StopAsync(string runId);
}
