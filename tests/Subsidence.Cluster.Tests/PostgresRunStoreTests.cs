using Dapper;
using Microsoft.Extensions.Logging.Abstractions;
using Npgsql;
using Subsidence.Cluster.Storage;
using Subsidence.Rig;

namespace Subsidence.Cluster.Tests;

public sealed class PostgresRunStoreTests(PostgresRunStoreTests.SharedPostgres shared) : IClassFixture<PostgresRunStoreTests.SharedPostgres>
{
    [TheoryNeeding("postgres")]
    [MemberData(nameof(StoreContract.Cases), MemberType = typeof(StoreContract))]
    public async Task Store_KeepsTheContract(string name)
    {
        using var store = await OpenAsync(await shared.CreateDatabaseAsync());
        await StoreContract.CheckAsync(store, name);
    }

    [FactNeeding("postgres")]
    public async Task Start_WhenAWriteFails_LeavesNoTraceAndDamagesNoRun()
    {
        string database = await shared.CreateDatabaseAsync();
        using var store = await OpenAsync(database);

        await new StoreContract(store).Start_WhenAWriteFails_LeavesNoTraceAndDamagesNoRun(() => SqlAsync(database, """
            CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';
            CREATE TRIGGER no_room BEFORE INSERT ON requests EXECUTE FUNCTION no_room();
            """));
    }

    [FactNeeding("postgres")]
    public async Task Open_ByManyAtOnce_MigratesOnce_AndRefusesALaterSchema()
    {
        string database = await shared.CreateDatabaseAsync();

        Array.ForEach(await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => OpenAsync(database))), store => store.Dispose());

        Assert.Equal(Migrations.Of("sqlite").Length, await SqlAsync(database, "SELECT count(*) FROM subsidence_migrations"));
        await SqlAsync(database, "INSERT INTO subsidence_migrations VALUES (999)");
        Assert.Contains("later version", (await Assert.ThrowsAsync<StoreUnusableException>(() => OpenAsync(database))).Message);
    }

    [FactNeeding("postgres")]
    public async Task Identity_IsOneForADatabase_AndAnotherForTheNext()
    {
        string database = await shared.CreateDatabaseAsync();
        using IRunStore first = await OpenAsync(database), again = await OpenAsync(database);
        using var other = await OpenAsync(await shared.CreateDatabaseAsync());

        Assert.Equal(first.Identity, again.Identity);
        Assert.NotEqual(first.Identity, other.Identity);
    }

    [TheoryNeeding("postgres")]
    [InlineData(";Password=hunter2", "password authentication failed")]
    [InlineData(";hunter2=x", "must read like")]
    [InlineData(";Port=hunter2", "must read like")]
    public async Task Open_WithAWrongConnection_SaysSoWithoutTheSecret(string fault, string words)
    {
        string database = await shared.CreateDatabaseAsync();

        var refusal = await Assert.ThrowsAsync<StoreUnusableException>(() => OpenAsync(database + fault));

        Assert.Contains(words, refusal.Message);
        Assert.DoesNotContain("hunter2", refusal.ToString());
    }

    private static Task<IRunStore> OpenAsync(string database) => RunStores.OpenPostgresAsync(database, NullLogger.Instance, default);

    private static async Task<int> SqlAsync(string database, string statement)
    {
        await using var sql = new NpgsqlConnection(database + ";Pooling=false");
        return await sql.ExecuteScalarAsync<int>(statement);
    }

    /// <summary>Starts on first use, so that nothing starts where the tests skip.</summary>
    public sealed class SharedPostgres : IAsyncLifetime
    {
        private Task? _started;

        private PostgresServer Server { get; } = new();

        public async Task<string> CreateDatabaseAsync()
        {
            await (_started ??= Server.StartAsync());
            return await Server.CreateDatabaseAsync();
        }

        public Task InitializeAsync() => Task.CompletedTask;

        public async Task DisposeAsync() => await Server.DisposeAsync();
    }
}
