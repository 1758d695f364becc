// SPDX-License-Identifier: MIT
#include <errno.h>
#include <ftw.h>
#include <sched.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "protocol/value.h"
#include "status/figures.h"
#include "status/source/machine.h"
#include "support/suite.h"

static char root[32];
static struct figure_settings settings;
static struct figures *figures;
static struct error error;
static int64_t now_ms;

static atomic_bool server_is_dead;
static atomic_int server_calls;
static sem_t server_returns;

/* Stands in for libc's, with blocks of 1 MiB. */
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
int statvfs(const char *restrict path, struct statvfs *restrict counts)
{
	const char *name = path_file_name(path);

	*counts = (struct statvfs){
		.f_frsize = 1 << 20, .f_blocks = 10241, .f_bfree = 9216, .f_bavail = 8704
	};
	if (strcmp(name, "tank") == 0 || strcmp(name, "media") == 0) {
		counts->f_bfree = counts->f_bavail = 1024;
		counts->f_blocks = strcmp(name, "tank") == 0 ? 2048 : 3072;
	} else if (strcmp(name, "backup") == 0 || strcmp(name, "link") == 0) {
		server_calls++;
		if (server_is_dead) {
			sem_wait(&server_returns);
			counts->f_bavail = 0;
		}
	}
	return 0;
}

static int shell(const char *command)
{
	return system(command); // NOLINT(cert-env33-c)
}

static void update(int64_t later_ms)
{
	now_ms += later_ms;
	figures_refresh(figures, now_ms);
}

static void set_up(void)
{
	snprintf(root, sizeof(root), "/tmp/oledd-machine-XXXXXX");
	ck_assert_ptr_nonnull(mkdtemp(root));
	ck_assert_int_eq(chdir(root), 0);
	settings = (struct figure_settings){ .root = root };
	figures = figures_new(&settings);
	update(1000000);
}

static int remove_entry(const char *path, UNUSED const struct stat *about, UNUSED int type,
			UNUSED struct FTW *walk)
{
	return remove(path);
}

static void tear_down(void)
{
	figures_free(figures);
	nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

/* Runs a command in the machine's folder, and starts an update 5 s later. */
static void change(const char *command)
{
	ck_assert_msg(shell(command) == 0, "%s failed", command);
	update(5000);
}

static void unpack(const char *machine)
{
	char command[128];

	snprintf(command, sizeof(command), "\"$SOURCE_DIR/tests/machines/unpack\" %s .", machine);
	change(command);
}

static void add_value(struct buffer *out, const struct figure *figure)
{
	int status = figures_get(figures, figure, out, &error);

	if (status < 0)
		buffer_add_text(out, status == -ENODATA	  ? "n/a" :
				     status == -ETIMEDOUT ? "timeout" :
							    "error");
	buffer_add_text(out, ",");
}

/* Compares the values of the figures in `names`, which are separated by commas as the values are.
 */
static void expect(const char *names, const char *values)
{
	char *copy = strdup(names), *rest = copy;
	struct buffer out = { 0 };

	buffer_add_text(&out, "=");
	while (rest) {
		struct buffer every = { 0 };
		struct figure figure;

		ck_assert_int_eq(figure_parse(&figure, strsep(&rest, ","), &error), 0);
		if (figure.which && strcmp(figure.which, FIGURE_EVERY) == 0)
			ck_assert_int_ge(figures_list_every(figures, &figure, &every, &error), 0);
		else
			add_value(&out, &figure);
		for (size_t at = 0; at < every.length; at += strlen(every.data + at) + 1) {
			figure.which = every.data + at;
			add_value(&out, &figure);
		}
		buffer_finish(&every);
	}
	out.data[out.length - 1] = '\0';
	ck_assert_msg(strcmp(out.data + 1, values) == 0, "%s gives %s, not %s", names, out.data + 1,
		      values);
	buffer_finish(&out);
	free(copy);
}

START_TEST(mistakes_in_a_name_are_explained)
{
	struct figure figure;

	assert_fails(figure_parse(&figure, "memroy", &error), -EINVAL, &error, "\"memory\"?");
	assert_fails(figure_parse(&figure, "disk.fre:/", &error), -EINVAL, &error, "\"free\"?");
	assert_fails(figure_parse(&figure, "fan.xyzzy", &error), -EINVAL, &error, "speed or name");
	assert_fails(figure_parse(&figure, "cpu:*", &error), -EINVAL, &error, "only one cpu");
	assert_fails(figure_parse(&figure, "file", &error), -EINVAL, &error, "file:PATH");
	assert_fails(figure_parse(&figure, "net:", &error), -EINVAL, &error, "nothing follows");
}
END_TEST

START_TEST(a_raspberry_pi)
{
	unpack("raspberry-pi");
	expect("host,host.uptime,host.kernel,host.model",
	       "raspberrypi,12d 4h,6.6.51+rpt-rpi-v8,Raspberry Pi 4 Model B Rev 1.4");
	expect("cpu.load,cpu.frequency,memory,memory.used,memory.total",
	       "0.31,1.8GHz,33%,1.2G,3.7G");
	expect("swap,swap.used,temp,temp.name:*,temp:CPU_thermal", "25%,50M,47°C,cpu-thermal,47°C");
	expect("net.name,net.mac,net.signal,net.name:*", "wlan0,dc:a6:32:01:02:03,70%,tun0,wlan0");
	expect("disk.name:*,fan,battery,raid", "/,firmware,n/a,n/a,n/a");
	settings.fahrenheit = true;
	expect("temp", "116°F");
}
END_TEST

START_TEST(a_rockchip_board)
{
	unpack("rockchip");
	expect("temp,temp:*,temp:cpu", "45°C,100°C,45°C,52°C,45°C");
	expect("cpu,cpu.load,cpu.frequency,memory,swap", "90%,6.20,816MHz,40%,n/a");
	expect("host.uptime,net.name,battery,battery.status", "2h 5m,end0,25%,Discharging");
}
END_TEST

START_TEST(a_nas)
{
	unpack("pc");
	expect("host.model,host.uptime,cpu.frequency,memory,memory.total",
	       "B550M Pro4,5m,3.6GHz,21%,16G");
	expect("temp,temp.name:*,temp:nvme,temp:sda,temp:Tccd1",
	       "61°C,nvme0,Tctl,sda,71°C,34°C,64°C");
	expect("fan,fan:*,fan.name:*", "1200,1200,740,fan1,fan2");
	expect("battery,battery.name:*,battery:BAT9", "98%,BAT0,n/a");
	expect("net.name,net.name:*", "enp3s0,enp3s0,enp4s0");
	expect("raid,raid.name:*,raid:md2", "clean,md0,md1,md10,old,tank,n/a");
	expect("raid:*", "clean,checking 12%,degraded,degraded,online");
	expect("raid.state:*", "ok,ok,alarm,alarm,ok");
	expect("disk.name:*", "/,data,tank,backup");
	expect("disk,disk.used,disk.free,disk.total", "11%,1.1G,8.5G,11G");
	expect("disk:tank,disk.used:tank/,disk.total:tank,disk:tank/media", "75%,3.0G,4.0G,67%");
}
END_TEST

START_TEST(a_container)
{
	unpack("container");
	expect("disk.name:*,net.name:*,memory", "/,my volume,eth0,38%");
	expect("temp,temp:*,host.model,cpu.frequency,net.signal,disk:gone", "n/a,n/a,n/a,n/a,n/a");
}
END_TEST

START_TEST(every_number_is_a_reading)
{
	struct buffer names = { 0 };
	int numbers = 0;

	unpack("pc");
	ck_assert_int_eq(figures_list_all(figures, &names, &error), 0);
	for (size_t at = 0; at < names.length; at += strlen(names.data + at) + 1) {
		const char *name = names.data + at;
		struct buffer value = { 0 };
		struct figure figure;
		double number;

		ck_assert_int_eq(figure_parse(&figure, name, &error), 0);
		if (strncmp(name, "host", 4) != 0 &&
		    figures_get(figures, &figure, &value, &error) == 0 &&
		    strchr("0123456789", *value.data) && strncmp(name, "net:", 4) != 0) {
			ck_assert_msg(value_parse_reading(value.data, &number, &error) == 0,
				      "%s: %s", name, error.text);
			numbers++;
		}
		buffer_finish(&value);
	}
	ck_assert_int_gt(numbers, 30);
	buffer_finish(&names);
}
END_TEST

START_TEST(an_array_is_judged_by_its_disks_and_its_work)
{
	static const char *const cases[][2] = {
		{ "active raid1\n  [2/1] [U_]\n  [=>..]  recovery =  8.5%", "rebuilding 8%,alarm" },
		{ "active raid6\n  [4/3] [UUU_]\n  [=>..]  check =  8.5%", "degraded,alarm" },
		{ "active raid1\n  [2/2] [UU]\n  [=>..]  resync = 50.0%", "syncing 50%,warn" },
		{ "active raid1 sdc[2](F)\n  [2/2] [UU]", "failed disk,warn" },
		{ "active raid0 sdb[1] sda[0]\n  1000 blocks", "clean,ok" },
		{ "inactive sda[0](S)\n  1000 blocks super 1.2", "inactive,alarm" },
		{ "inactive sda[0](S)\n  1000 blocks super external:imsm", "n/a,n/a" },
	};
	char command[256];

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		snprintf(command, sizeof(command), "mkdir -p proc; echo 'md0 : %s' >proc/mdstat",
			 cases[i][0]);
		change(command);
		expect("raid,raid.state", cases[i][1]);
	}
}
END_TEST

START_TEST(usage_and_rates_cover_the_time_since_the_last_update)
{
	unpack("pc");
	expect("cpu,net.rx", "42%,0/s");
	update(5000);
	expect("cpu,net.rx", "42%,0/s");
	change("echo cpu 3010 200 800 5080 810 100 100 0 510 0 >proc/stat;"
	       "sed -i 's/9000000000/9006291456/; s/ 5000 / 7500 /' proc/net/dev");
	expect("cpu,net.rx,net.tx", "10%,1.2M/s,500/s");
	update(1);
	expect("cpu,net.rx", "10%,1.2M/s");
	change("sed -i s/9006291456/7/ proc/net/dev; rm proc/stat");
	expect("cpu,net.rx", "n/a,n/a");
}
END_TEST

START_TEST(zones_without_a_type_give_the_hottest_until_a_cpu_sensor_appears)
{
	change("for n in 0 1; do d=sys/class/thermal/thermal_zone$n; mkdir -p $d; echo -$((9 - 4 * n))500 >$d/temp; done");
	expect("temp", "-6°C");
	change("mkdir -p sys/class/hwmon/hwmon0 && cd sys/class/hwmon/hwmon0 && echo k10temp >name && echo 61000 >temp1_input");
	update(MACHINE_SCAN_MS);
	expect("temp", "61°C");
	change("rm sys/class/hwmon/hwmon0/temp1_input");
	expect("temp", "n/a");
}
END_TEST

START_TEST(the_settings_choose_disks_and_interfaces)
{
	static const char *const mounts[] = { "tank", "/" }, *const interfaces[] = { "enp5s0" };

	unpack("pc");
	settings.mounts = mounts;
	settings.mount_count = ARRAY_SIZE(mounts);
	settings.interfaces = interfaces;
	settings.interface_count = ARRAY_SIZE(interfaces);
	expect("disk,disk:*,net.name,net.name:*", "75%,75%,11%,enp5s0,enp5s0");
}
END_TEST

START_TEST(a_file_gives_one_printable_line_or_an_error)
{
	unpack("pc");
	change("printf '\\357\\273\\277 a\\tb\\033 \\r\\nc' >text; cp text backup; ln -s text link; ln -s loop loop; mkfifo fifo; : >empty");
	expect("file:text,file:tank/../link,file:backup/text", "a b?,a b?,a b?");
	expect("file:empty,file:gone,file:backup/gone", "n/a,n/a,n/a");
	expect("file:fifo,file:loop,file:tank", "error,error,error");
}
END_TEST

START_TEST(a_dead_server_holds_one_thread_and_its_late_answer_is_dropped)
{
	struct buffer value = { 0 };
	struct figure figure;

	unpack("pc");
	change("ln -s backup link");
	sem_init(&server_returns, 0, 0);
	server_is_dead = true;
	for (int i = 0; i < 20; i++) {
		expect("disk:link,disk.free:link,disk,disk.name:*",
		       "timeout,timeout,11%,/,data,tank,backup");
		update(MACHINE_SCAN_MS);
	}
	ck_assert_int_eq(server_calls, 1);
	ck_assert_int_eq(figure_parse(&figure, "disk:link", &error), 0);
	server_is_dead = false;
	sem_post(&server_returns);
	while (figures_get(figures, &figure, &value, &error) == -ETIMEDOUT)
		update(5000);
	ck_assert_str_eq(value.data, "11%");
	buffer_finish(&value);

	server_is_dead = true;
	update(5000);
	expect("disk:backup", "timeout"); /* and freeing does not wait for it */
}
END_TEST

/* As "unshare -rn" does. */
static bool enter_private_network(void)
{
	unsigned int user = geteuid();
	FILE *map;

	if (unshare(CLONE_NEWUSER | CLONE_NEWNET) < 0)
		return false;
	map = fopen("/proc/self/uid_map", "we");
	if (!map)
		return false;
	fprintf(map, "0 %u 1\n", user);
	return fclose(map) == 0;
}

START_TEST(the_address_is_the_one_that_the_default_route_uses)
{
	change("mkdir proc && ln -s /proc/self/net proc/net");
	if (!enter_private_network() ||
	    shell("ip link add eth0 type veth peer name tun0 2>/dev/null") != 0) {
		fputs("skipped: there is no private network namespace with veth\n", stderr);
		return;
	}
	expect("net", "n/a");
	change("ip link set eth0 up && ip link set tun0 up && ip address add 192.0.2.9/24 dev eth0 && ip route add unreachable default metric 9");
	expect("net,net.address6", "192.0.2.9,n/a");
	change("ip address add 10.8.0.2/24 dev tun0 && ip route add 0.0.0.0/1 dev tun0 && ip address add 198.51.100.2/24 dev eth0 && ip route add default via 198.51.100.1");
	expect("net,net:tun0", "198.51.100.2,10.8.0.2");
	change("ip address add 198.51.100.3/24 dev eth0 && ip route change default via 198.51.100.1 src 198.51.100.3");
	expect("net", "198.51.100.3");
	if (access("/proc/net/if_inet6", F_OK) < 0)
		return;
	change("ip -4 address flush eth0 && ip -4 address flush tun0 && ip address add 2001:db8::2/64 dev eth0 nodad && ip address add fd00::2/64 dev eth0 nodad");
	expect("net,net.address6", "2001:db8::2,2001:db8::2");
}
END_TEST

START_TEST(without_a_root_the_default_follows_the_kernels_reports)
{
	if (!enter_private_network() ||
	    shell("ip link add test0 type veth peer name test1 2>/dev/null") != 0) {
		fputs("skipped: there is no private network namespace with veth\n", stderr);
		return;
	}
	settings.root = "";
	change("ip link set test0 up && ip link set test1 up && ip route add default dev test1");
	for (int i = 0; i < 3; i++) {
		expect("net.name", "test1");
		update(5000);
	}
	change("ip route replace default dev test0");
	expect("net.name", "test0");
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, set_up, tear_down);
	tcase_add_test(tests, mistakes_in_a_name_are_explained);
	tcase_add_test(tests, a_raspberry_pi);
	tcase_add_test(tests, a_rockchip_board);
	tcase_add_test(tests, a_nas);
	tcase_add_test(tests, a_container);
	tcase_add_test(tests, every_number_is_a_reading);
	tcase_add_test(tests, an_array_is_judged_by_its_disks_and_its_work);
	tcase_add_test(tests, usage_and_rates_cover_the_time_since_the_last_update);
	tcase_add_test(tests, zones_without_a_type_give_the_hottest_until_a_cpu_sensor_appears);
	tcase_add_test(tests, the_settings_choose_disks_and_interfaces);
	tcase_add_test(tests, a_file_gives_one_printable_line_or_an_error);
	tcase_add_test(tests, a_dead_server_holds_one_thread_and_its_late_answer_is_dropped);
	tcase_add_test(tests, the_address_is_the_one_that_the_default_route_uses);
	tcase_add_test(tests, without_a_root_the_default_follows_the_kernels_reports);
}
