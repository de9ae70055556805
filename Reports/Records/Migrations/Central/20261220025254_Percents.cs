using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace TestStation.Records.Migrations.Central
{
    /// <inheritdoc />
    public partial class Percents : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "PatternName",
                table: "Defects",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "Percent",
                table: "Defects",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "PercentDoubt",
                table: "Defects",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "PatternName",
                table: "Crops",
                type: "text",
                nullable: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "PatternName",
                table: "Defects");

            migrationBuilder.DropColumn(
                name: "Percent",
                table: "Defects");

            migrationBuilder.DropColumn(
                name: "PercentDoubt",
                table: "Defects");

            migrationBuilder.DropColumn(
                name: "PatternName",
                table: "Crops");
        }
    }
}
