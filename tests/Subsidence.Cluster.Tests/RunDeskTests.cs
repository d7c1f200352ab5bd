namespace Subsidence.Cluster.Tests;

public sealed class RunDeskTests : IDisposable
{
    private readonly TemporaryStore _disk = new();

    public void Dispose() => _disk.Dispose();

    [Fact]
    public async Task Start_BadInput_IsRefusedAndNothingIsStored()
    {
        var desk = _disk.Desk();

        Assert.Equal("title", await RefusedPathAsync(() => desk.StartAsync("", new() { Calculation = new() { Strain = new() } }, default)));
        Assert.Equal("calculation", await RefusedPathAsync(() => desk.StartAsync("", new(), default)));
        Assert.Equal("timeout", await RefusedPathAsync(() => desk.StartAsync("", new() { Timeout = new() }, default)));
        Assert.Equal(
            "timeout", await RefusedPathAsync(() => desk.StartAsync("", new() { Timeout = new() { Seconds = long.MaxValue } }, default)));
        Assert.Equal("request_id", await RefusedPathAsync(() => desk.StartAsync(new ToyJob(), "two words", "")));
        Assert.Equal("page_token", await RefusedPathAsync(() => desk.ListAsync("", new() { PageToken = "page 2" })));
        Assert.Equal("page_size", await RefusedPathAsync(() => desk.ListAsync("", new() { PageSize = -1 })));
        Assert.Empty((await desk.ListAsync("", new())).Runs);
    }

    [Fact]
    public void Envelopes_ForEveryCalculation_PairRequestAndResult()
    {
        Assert.Equal(
            Calculation.Descriptor.Oneofs[0].Fields.Select(field => (field.FieldNumber, field.Name)),
            CalculationResult.Descriptor.Oneofs[0].Fields.Select(field => (field.FieldNumber, field.Name)));
        Assert.All(Calculation.Descriptor.Oneofs[0].Fields, field =>
            Assert.Equal(field.Name, field.MessageType.Parser.ParseFrom([]).ToCalculation().Kind()));
    }

    private static async Task<string> RefusedPathAsync(Func<Task> call) =>
        Assert.Single((await Assert.ThrowsAsync<InvalidInputException>(call)).Faults).Path;
}
