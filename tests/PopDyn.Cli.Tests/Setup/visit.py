"""Starts Jupyter or a hub, opens it as a browser would, runs one chapter, and prints what happened as JSON.

Usage: visit.py server|hub CHAPTER [HUB_CONFIG]. The ports are fixed, so run it in network and process namespaces of its own.
"""
import asyncio
import json
import os
import pathlib
import re
import socket
import subprocess
import sys
import time
import urllib.parse
import uuid

import requests
from tornado.httpclient import HTTPRequest
from tornado.websocket import websocket_connect

ADDRESS = "http://127.0.0.1:8000"
browser = requests.Session()
browser.trust_env = False


def wait_for(path, is_ready=lambda reply: reply.ok):
    for _ in range(400):
        try:
            reply = browser.get(ADDRESS + path, timeout=120)
            if is_ready(reply):
                return reply
        except requests.ConnectionError:
            pass
        time.sleep(0.5)
    sys.exit(f"{path} was never ready.")


def open_server():
    token = uuid.uuid4().hex
    subprocess.Popen(["jupyter-notebook", "--ip=127.0.0.1", "--port=8000", "--no-browser", f"--NotebookApp.token={token}"], stdout=sys.stderr)
    browser.headers["Authorization"] = f"token {token}"
    return "/", wait_for("/")


def open_hub():
    """Uses the course's configuration, with a process in place of each container."""
    password = uuid.uuid4().hex
    settings = {
        "JupyterHub.hub_ip": "127.0.0.1",
        "JupyterHub.spawner_class": "simple",
        "JupyterHub.authenticator_class": "dummy",
        "DummyAuthenticator.password": password,
        "SimpleLocalProcessSpawner.home_dir_template": os.getcwd() + "/{username}",
        "Spawner.env_keep": ["PATH", "LANG", "DOTNET_ROOT", "JUPYTER_PATH", "JUPYTER_CONFIG_PATH"],
    }

    # Only Debian's own node looks for the proxy's modules there.
    os.environ["NODE_PATH"] = "/usr/share/nodejs"
    subprocess.Popen(["jupyterhub", "--config", sys.argv[3], *(f"--{name}={value}" for name, value in settings.items())], stdout=sys.stderr)
    wait_for("/hub/login")
    browser.post(ADDRESS + "/hub/login", data={"username": "student", "password": password}, timeout=120).raise_for_status()
    return "/user/student/", wait_for("/hub/", lambda reply: reply.ok and reply.url.startswith(ADDRESS + "/user/"))


async def run_chapter(base, chapter):
    notebook = browser.get(f"{ADDRESS}{base}api/contents/{chapter}").json()["content"]
    wanted = {"path": chapter, "type": "notebook", "kernel": {"name": notebook["metadata"]["kernelspec"]["name"]}}
    session = browser.post(f"{ADDRESS}{base}api/sessions", json=wanted, headers={"X-XSRFToken": browser.cookies.get("_xsrf")})
    session.raise_for_status()
    channels = browser.prepare_request(requests.Request("GET", f"{ADDRESS}{base}api/kernels/{session.json()['kernel']['id']}/channels"))
    headers = {name: value for name, value in channels.headers.items() if name in ("Cookie", "Authorization")}
    kernel = await websocket_connect(HTTPRequest(channels.url.replace("http", "ws", 1), headers=headers, request_timeout=180), max_message_size=1 << 26)

    messages = []
    for code in (cell["source"] for cell in notebook["cells"] if cell["cell_type"] == "code"):
        header = {"msg_id": uuid.uuid4().hex, "msg_type": "execute_request", "session": "visit", "username": "student", "version": "5.3"}
        await kernel.write_message(json.dumps({"header": header, "parent_header": {}, "metadata": {}, "channel": "shell", "content": {"code": code}}))
        while True:
            message = json.loads(await asyncio.wait_for(kernel.read_message(), 180))
            messages.append(message)
            if message["parent_header"].get("msg_id") == header["msg_id"] and message["content"].get("execution_state") == "idle":
                break
    return messages


def peak_megabytes(pattern):
    """The most resident memory that any process with such a command line has had."""
    found = (path.parent / "status" for path in pathlib.Path("/proc").glob("[0-9]*/cmdline") if re.search(pattern, path.read_text()))
    return max(int(re.search(r"VmHWM:\s+(\d+)", status.read_text())[1]) for status in found) // 1024


base, landing = open_hub() if sys.argv[1] == "hub" else open_server()
messages = asyncio.run(run_chapter(base, sys.argv[2]))
pages = [message["content"].get("data", {}).get("text/html", "") for message in messages]
print(json.dumps({
    "landing": urllib.parse.urlsplit(landing.url).path,
    "errors": [message["content"]["evalue"] for message in messages if message["msg_type"] == "error"],
    "figures": sum(page.startswith('<div class="popdyn-figure') for page in pages),
    "checks": sum("data-verdict" in page for page in pages),
    "uid": os.getuid(),
    "interfaces": [name for _, name in socket.if_nameindex()],
    "kernel_mb": peak_megabytes("PopDyn.Cli.dll"),
    "server_mb": peak_megabytes("jupyter-notebook|jupyterhub-singleuser"),
}))
