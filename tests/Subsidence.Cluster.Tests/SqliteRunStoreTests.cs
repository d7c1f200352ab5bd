using Dapper;
using Microsoft.Data.Sqlite;
using Subsidence.Cluster.Storage;

namespace Subsidence.Cluster.Tests;

public sealed class SqliteRunStoreTests : IDisposable
{
    private readonly TemporaryStore _disk = new();

    public void Dispose() => _disk.Dispose();

    [Theory]
    [MemberData(nameof(StoreContract.Cases), MemberType = typeof(StoreContract))]
    public Task Store_KeepsTheContract(string name) => StoreContract.CheckAsync(_disk.Store, name);

    [Fact]
    public Task Start_WhenAWriteFails_LeavesNoTraceAndDamagesNoRun() =>
        new StoreContract(_disk.Store).Start_WhenAWriteFails_LeavesNoTraceAndDamagesNoRun(
            () =>
                Task.Run(() => Sql(_disk.Path, "CREATE TRIGGER no_room BEFORE INSERT ON requests BEGIN SELECT RAISE(FAIL, 'full'); END")));

    [Fact]
    public void Open_AStoreInUse_SaysSo() => Assert.Contains("in use", RefusalOf(_disk.Path));

    [Fact]
    public void Open_AStoreOfALaterVersion_SaysSo()
    {
        string path = _disk.Path + "2";
        RunStores.OpenSqlite(path).Dispose();
        Sql(path, "PRAGMA user_version = 999");

        Assert.Contains("later version", RefusalOf(path));
    }

    [Fact]
    public void Open_OtherFiles_LeavesThemAlone()
    {
        string text = _disk.Path + ".txt", database = _disk.Path + ".sqlite";
        File.WriteAllText(text, "A study that was named by mistake.");
        Sql(database, "CREATE TABLE boreholes (name)");
        byte[] before = File.ReadAllBytes(database);

        Assert.Contains("not a database", RefusalOf(text));
        Assert.Contains("another program's", RefusalOf(database));
        Assert.Equal("A study that was named by mistake.", File.ReadAllText(text));
        Assert.Equal(before, File.ReadAllBytes(database));
    }

    private static string RefusalOf(string path) => Assert.Throws<StoreUnusableException>(() => RunStores.OpenSqlite(path)).Message;

    private static int Sql(string path, string statement)
    {
        using var connection = new SqliteConnection($"Data Source={path};Pooling=false");
        return connection.ExecuteScalar<int>(statement);
    }
}
